import { inspect } from 'node:util';
import type { Accumulable, Ending, JobInfo } from '../../rdd/events.js';
import type { PlanReport } from '../../rdd/inner-events.js';
import type { Outcome } from './events.js';
import type { Accumulator, StageNode, TaskMetrics } from './model.js';
import type { Redactor } from './redactor.js';

/** The most characters that are kept of each kind of text. `code` is for all loops of a query together. */
const LONGEST = { name: 500, detail: 1000, error: 2000, sql: 50_000, plan: 100_000, code: 200_000 } as const;
const MOST_OPERATORS = 2000;

/** A user's object may fail to describe itself. */
function textOf(value: unknown): string {
  try {
    if (value instanceof Error) return value.name === 'SparkError' ? value.message : String(value);
    return typeof value === 'string'
      ? value
      : inspect(value, { breakLength: Infinity, maxStringLength: null });
  } catch {
    return '(a value that cannot be shown)';
  }
}

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

/** Copies the parts of the engine's events as bounded plain data without secrets. */
export class Sanitizer {
  constructor(private readonly redactor: Redactor) {}

  name(text: string): string {
    return this.redactor.text(text, LONGEST.name);
  }

  sql(text: string): string {
    return this.redactor.text(text, LONGEST.sql);
  }

  job({ description, group, pool }: JobInfo): Pick<JobInfo, 'description' | 'group' | 'pool'> {
    return { description: this.name(description), group: group && this.name(group), pool: this.name(pool) };
  }

  outcome({ status, error }: Omit<Ending, 'metrics'>): Outcome {
    return status === 'failed'
      ? { status, error: this.redactor.text(textOf(error), LONGEST.error) }
      : { status };
  }

  metrics(metrics: TaskMetrics): Partial<TaskMetrics> {
    const entries = Object.entries(metrics) as [string, number][];
    return Object.fromEntries(
      entries.filter(([, value]) => value > 0).map(([key, value]) => [key, toHundredths(value)]),
    );
  }

  accumulator({ id, name, value }: Accumulable): Accumulator {
    const text = typeof value === 'bigint' ? String(value) : textOf(value);
    return { id, name: this.name(name), value: this.redactor.text(text, LONGEST.detail) };
  }

  graph(nodes: readonly StageNode[]): StageNode[] {
    return nodes.map((node) => ({
      ...node,
      name: this.name(node.name),
      detail: node.detail && this.redactor.text(node.detail, LONGEST.detail),
    }));
  }

  report({ plan, planText, code }: PlanReport): PlanReport {
    const { redactor } = this;
    let room: number = LONGEST.code;
    return {
      planText: redactor.text(planText, LONGEST.plan),
      plan: plan.slice(0, MOST_OPERATORS).map((node) => ({
        ...node,
        description: redactor.text(node.description, LONGEST.detail),
        inputs: node.inputs.filter((input) => input < MOST_OPERATORS),
        // JSON has no infinity.
        estimatedRows: Number.isFinite(node.estimatedRows) ? Math.round(node.estimatedRows!) : undefined,
        time: node.time && toHundredths(node.time),
      })),
      code: code.slice(0, MOST_OPERATORS).map(({ loop, source }) => {
        const kept = redactor.text(source, room);
        room = Math.max(0, room - kept.length);
        return { loop, source: kept };
      }),
    };
  }
}
