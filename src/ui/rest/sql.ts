import type { Context } from 'hono';
import type { Application, Execution, PlanNode } from '../status/model.js';
import { jobStatus } from './jobs.js';
import { flag } from './parameters.js';
import { dateText, durationOf } from './time.js';

const executionStatus = { running: 'RUNNING', succeeded: 'COMPLETED', failed: 'FAILED', cancelled: 'FAILED' };

export function executionJson(
  c: Context,
  execution: Execution,
  application: Application,
  now: number,
): object {
  const jobs = execution.jobIds.flatMap((id) => application.job(id) ?? []);
  const jobIds = (wanted: string): number[] =>
    jobs.filter(({ status }) => jobStatus[status] === wanted).map(({ id }) => id);
  const plan = flag(c, 'details', true) ? execution.plan : [];
  return {
    id: execution.id,
    status: executionStatus[execution.status],
    description: execution.description,
    planDescription: flag(c, 'planDescription', true) ? execution.planText : '',
    submissionTime: dateText(execution.startTime),
    duration: durationOf(execution, now),
    runningJobIds: jobIds('RUNNING'),
    successJobIds: jobIds('SUCCEEDED'),
    failedJobIds: jobIds('FAILED'),
    // Spark lists the root last.
    nodes: plan.map(nodeJson).reverse(),
    edges: plan.flatMap(({ id, inputs }) => inputs.map((input) => ({ fromId: input, toId: id }))),
  };
}

function nodeJson(node: PlanNode): object {
  const metric = (name: string, value: number | undefined, text: (value: number) => string): object[] =>
    value === undefined ? [] : [{ name, value: text(value) }];
  return {
    nodeId: node.id,
    nodeName: node.name,
    wholeStageCodegenId: node.loop,
    metrics: [
      ...metric('number of output rows', node.rows, (rows) => rows.toLocaleString('en-US')),
      ...metric('duration', node.time, (time) => `${Math.round(time)} ms`),
      ...metric('peak memory', node.peakMemory, sizeText),
      ...metric('spill size', node.spilledBytes, sizeText),
    ],
  };
}

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** As Spark spells it, which moves to a unit only at two of them: `1536.0 B`, `2.0 KiB`. */
function sizeText(bytes: number): string {
  let power = 0;
  while (power < UNITS.length - 1 && bytes >= 2 * 1024 ** (power + 1)) power++;
  return `${(bytes / 1024 ** power).toFixed(1)} ${UNITS[power]}`;
}
