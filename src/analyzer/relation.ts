import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Aggregation } from './aggregation.js';
import { Scope, scopeColumn } from './scope.js';

/** A translated plan. The plan may give more columns than the scope shows, and in another order. */
export interface Relation {
  readonly plan: LogicalPlan;
  readonly scope: Scope;
  /** Set while a filter or sort above can still ask for more aggregates. */
  readonly aggregation?: Aggregation;
}

export function relationOf(plan: LogicalPlan, qualifier?: string | readonly string[]): Relation {
  return { plan, scope: new Scope(outputOf(plan).map((column) => scopeColumn(column, qualifier))) };
}

/** A plan that gives exactly the relation's visible columns. */
export function planOf({ plan, scope }: Relation): LogicalPlan {
  const expressions = scope.visible.map((column) => column.attribute);
  const output = outputOf(plan);
  const same = output.length === expressions.length && output.every(({ id }, i) => id === expressions[i].id);
  if (same) return plan;
  const hiding: LogicalPlan = { kind: 'Project', child: plan, expressions };
  hidingPlans.add(hiding);
  return hiding;
}

const hidingPlans = new WeakSet<LogicalPlan>();

/** Whether `planOf` added the top node. A query that goes on from the relation does not have it. */
export function hidesColumns(plan: LogicalPlan): boolean {
  return hidingPlans.has(plan);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
