/** The shapes of a log's lines. Whatever passes is safe for the store and the pages to read. */
import * as v from 'valibot';
import { noMetrics } from '../../rdd/events.js';
import type { ApplicationStart, StatusEvent } from '../status/events.js';

const text = v.string();
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const id = v.pipe(amount, v.safeInteger());
/** Up to the last moment that a Date can hold. */
const time = v.pipe(id, v.maxValue(8.64e15));
const texts = v.record(text, text);
const { optional, array, object } = v;

const outcome = { id, status: v.picklist(['succeeded', 'failed', 'cancelled']), error: optional(text) };
const metrics = object(Object.fromEntries(Object.keys(noMetrics()).map((name) => [name, optional(amount)])));

const stageNode = object({
  id,
  name: text,
  detail: optional(text),
  partitions: id,
  cached: v.boolean(),
  inputs: array(id),
  fromStageId: optional(id),
});

const planNode = object({
  id,
  name: text,
  description: text,
  inputs: array(id),
  loop: optional(id),
  ...v.entriesFromList(['estimatedRows', 'rows', 'time', 'peakMemory', 'spilledBytes'], optional(amount)),
});

const plan = v.pipe(
  array(planNode),
  v.check(
    (nodes) =>
      nodes.every(
        ({ id, inputs }, at) => id === at && inputs.every((input) => input > at && input < nodes.length),
      ),
    'The operators do not form a tree',
  ),
);

const event = <const Type extends string, Entries extends v.ObjectEntries>(type: Type, entries: Entries) =>
  object({ type: v.literal(type), time, ...entries });

export const eventSchema: v.GenericSchema<unknown, StatusEvent> = v.variant(
  'type',
  [
    event('taskStart', { id, stageId: id, partition: id, attempt: id, executorId: text }),
    event('taskEnd', { ...outcome, metrics }),
    event('stageStart', {
      id,
      jobId: id,
      name: text,
      kind: v.picklist(['map', 'result']),
      taskCount: id,
      skipped: v.boolean(),
      graph: array(stageNode),
    }),
    event('stageEnd', { ...outcome, accumulators: array(object({ id, name: text, value: text })) }),
    event('jobStart', {
      id,
      description: text,
      group: optional(text),
      pool: text,
      executionId: optional(id),
    }),
    event('jobEnd', outcome),
    event('executionStart', { id, description: text, sql: optional(text) }),
    event('executionPlan', { id, plan, planText: text, code: array(object({ loop: id, source: text })) }),
    event('executionEnd', outcome),
    event('executorAdded', { id: text, cores: optional(id) }),
    event('executorRemoved', { id: text, reason: text }),
    event('stored', {
      id,
      name: text,
      level: text,
      partitions: id,
      cachedPartitions: id,
      memoryBytes: amount,
      diskBytes: amount,
    }),
    event('unstored', { id }),
    event('settings', { settings: texts }),
    event('applicationEnd', {}),
  ],
  'No such type of event',
);

export const headerSchema: v.GenericSchema<unknown, ApplicationStart> = object({
  info: object({
    id: v.pipe(text, v.regex(/^\w[\w.-]*$/, 'Not an id of an application')),
    ...v.entriesFromList(['name', 'user', 'master', 'firesteelVersion', 'sparkVersion'], text),
    startTime: time,
  }),
  environment: object({ settings: texts, runtime: texts, threads: id, memoryBudget: amount }),
});
