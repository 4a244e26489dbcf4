/** The pages that are one or two tables: storage, executors, accumulators and the environment. */
import { html } from 'hono/html';
import type { Accumulator, Executor, StoredData } from '../status/model.js';
import { count, size } from './parts/format.js';
import { metricColumns } from './parts/metrics.js';
import { countColumn, durationColumn, sizeColumn, table, timeColumn, type Column } from './parts/table.js';
import { badge, empty, facts, heading, hint, meter, section } from './parts/widgets.js';
import type { Html, Page, View } from './view.js';

const STORAGE_COLUMNS: readonly Column<StoredData>[] = [
  { title: 'Id', value: (data) => data.id },
  { title: 'Name', kind: 'long', value: (data) => data.name },
  { title: 'Level', value: (data) => data.level },
  {
    title: 'Cached partitions',
    value: (data) => data.cachedPartitions,
    cell: ({ cachedPartitions, partitions }) =>
      meter(cachedPartitions / partitions, 'succeeded', `${count(cachedPartitions)}/${count(partitions)}`),
  },
  sizeColumn('In memory', (data) => data.memoryBytes),
  sizeColumn('On disk', (data) => data.diskBytes),
];

export function storagePage({ application, query }: View): Page {
  const rows = application.storage();
  const body = [
    heading('Storage'),
    facts({
      'In memory': size(rows.reduce((sum, data) => sum + data.memoryBytes, 0)),
      'On disk': size(rows.reduce((sum, data) => sum + data.diskBytes, 0)),
      'Memory budget': size(application.environment.memoryBudget),
    }),
    rows.length > 0
      ? table(query, { id: 'storage', rows, columns: STORAGE_COLUMNS, key: (data) => data.id })
      : empty(
          html`Nothing is stored. Call <code>cache()</code> or <code>persist()</code> on an RDD or a
            DataFrame, then run an action on it.`,
        ),
  ];
  return { title: 'Storage', body };
}

const EXECUTOR_COLUMNS: readonly Column<Executor>[] = [
  { title: 'Executor', value: (executor) => executor.id },
  {
    title: 'Status',
    value: ({ endTime }) => endTime ?? 0,
    cell: ({ endTime }) => badge(endTime === undefined ? 'active' : 'removed'),
  },
  timeColumn('Started', (executor) => executor.startTime),
  countColumn('Running', ({ tasks }) => tasks.running),
  countColumn('Succeeded', ({ tasks }) => tasks.succeeded),
  countColumn('Failed', ({ tasks }) => tasks.failed),
  countColumn('Cancelled', ({ tasks }) => tasks.cancelled, true),
  durationColumn('Time in tasks', (executor) => executor.taskTime),
  ...metricColumns('major'),
  { title: 'Removed because', kind: 'long', value: (executor) => executor.removeReason, optional: true },
];

export function executorsPage({ application, query }: View): Page {
  const rows = application.executors();
  const { threads, memoryBudget } = application.environment;
  const active = rows.filter(({ endTime }) => endTime === undefined);
  const isCluster = rows.some(({ cores }) => cores !== undefined);
  const body = [
    heading('Executors'),
    facts({
      Active: count(active.length),
      'Tasks at once': count(isCluster ? active.reduce((sum, { cores = 0 }) => sum + cores, 0) : threads),
      'Memory budget': size(memoryBudget),
    }),
    table(query, { id: 'executors', rows, columns: EXECUTOR_COLUMNS, key: (executor) => executor.id }),
    hint(
      `An executor is a ${isCluster ? 'process of the cluster' : 'worker thread'}. The driver is the thread of your program, which runs some tasks itself.`,
    ),
  ];
  return { title: 'Executors', body };
}

export function accumulatorsTable({ query }: View, rows: readonly Accumulator[]): Html {
  const columns: Column<Accumulator>[] = [
    { title: 'Id', value: ({ id }) => id },
    { title: 'Name', value: ({ name }) => name },
    { title: 'Value', kind: 'long', value: ({ value }) => value },
  ];
  return table(query, { id: 'accumulators', rows, columns, key: ({ id }) => id });
}

export function accumulatorsPage(view: View): Page {
  const rows = view.application.accumulators();
  const body = [
    heading('Accumulators'),
    rows.length > 0
      ? accumulatorsTable(view, rows)
      : empty(
          html`No accumulators yet. One with a name, such as <code>sc.longAccumulator('bad rows')</code>,
            appears when a stage has added to it.`,
        ),
  ];
  return { title: 'Accumulators', body };
}

function pairsTable({ query }: View, id: string, pairs: Readonly<Record<string, string>>): Html {
  const columns: Column<[string, string]>[] = [
    { title: 'Name', value: ([name]) => name },
    { title: 'Value', kind: 'long', value: ([, value]) => value },
  ];
  return table(query, { id, rows: Object.entries(pairs), columns, key: ([name]) => name });
}

export function environmentPage(view: View): Page {
  const { info, environment } = view.application;
  const body = [
    heading('Environment'),
    facts({
      Application: info.id,
      User: info.user,
      'Follows Spark': info.sparkVersion,
    }),
    section(
      'settings',
      'Settings',
      Object.keys(environment.settings).length > 0
        ? [
            pairsTable(view, 'settings', environment.settings),
            hint('All other settings have their defaults. Secrets are hidden.'),
          ]
        : empty('All settings have their defaults.'),
    ),
    section('runtime', 'Runtime', pairsTable(view, 'runtime', environment.runtime)),
  ];
  return { title: 'Environment', body };
}
