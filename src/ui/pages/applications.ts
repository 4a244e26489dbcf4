/** The history server's list. */
import { html } from 'hono/html';
import { durationColumn, table, timeColumn, type Column } from './parts/table.js';
import { empty, heading, link } from './parts/widgets.js';
import type { Page } from './view.js';

export interface Listed {
  readonly id: string;
  readonly name: string;
  readonly user?: string;
  readonly startTime?: number;
  readonly endTime?: number;
  /** Why its log cannot be read. */
  readonly problem?: string;
}

function statusOf({ problem, endTime }: Listed): string {
  return problem !== undefined ? 'unreadable' : endTime === undefined ? 'incomplete' : 'ended';
}

const COLUMNS: readonly Column<Listed>[] = [
  {
    title: 'Application',
    kind: 'long',
    value: ({ name }) => name,
    cell: ({ id, name, problem }) =>
      problem === undefined
        ? link(`/history/${encodeURIComponent(id)}/jobs/`, name || id)
        : [name, html`<div class="error">${problem}</div>`],
  },
  { title: 'Id', value: ({ id }) => id },
  { title: 'User', value: ({ user }) => user, optional: true },
  {
    title: 'Status',
    value: statusOf,
    cell: (row) => html`<span class="badge ${statusOf(row)}">${statusOf(row)}</span>`,
  },
  timeColumn('Started', ({ startTime }) => startTime),
  durationColumn('Duration', ({ startTime, endTime }) => startTime && endTime && endTime - startTime),
];

export function applicationsPage(query: URLSearchParams, listed: readonly Listed[]): Page {
  const rows = listed.toSorted((a, b) => (b.startTime ?? 0) - (a.startTime ?? 0));
  const body = [
    heading('Applications'),
    rows.length > 0
      ? table(query, { id: 'applications', rows, columns: COLUMNS, key: ({ id }) => id })
      : empty(
          html`No event logs yet. Run an application with <code>spark.eventLog.enabled=true</code> and this
            folder as its <code>spark.eventLog.dir</code>.`,
        ),
  ];
  return { title: 'Applications', body };
}
