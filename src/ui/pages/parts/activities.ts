/** The table that lists jobs, stages or queries. */
import type { Stage } from '../../status/model.js';
import { elapsed, type Content, type Html, type Site, type View } from '../view.js';
import { shorten } from './format.js';
import { durationColumn, table, timeColumn, type Column } from './table.js';
import { badge, link } from './widgets.js';

type Activity = Pick<Stage, 'id' | 'status' | 'startTime' | 'endTime'>;

interface ActivityTable<Row> {
  readonly id: string;
  /** What one row is, such as `Job`. */
  readonly noun: string;
  readonly rows: readonly Row[];
  /** The column that leads to a row's page, cut at `width` characters. */
  readonly label: { readonly title: string; readonly width: number; readonly value: (row: Row) => string };
  readonly url: (site: Site, id: number) => string;
  readonly besideStatus?: (row: Row) => Content;
  /** Those that follow the id, label, status, start and duration. */
  readonly columns: readonly Column<Row>[];
}

/** The order until the table is sorted: what still runs, then the newest. */
function runningFirst<Row extends Activity>(rows: readonly Row[]): Row[] {
  return rows.toReversed().sort((a, b) => Number(b.status === 'running') - Number(a.status === 'running'));
}

export function activityTable<Row extends Activity>(view: View, definition: ActivityTable<Row>): Html {
  const { id, noun, rows, label, url, besideStatus, columns } = definition;
  const ran = (row: Row): boolean => row.status !== 'skipped';
  return table<Row>(view.query, {
    id,
    rows: runningFirst(rows),
    key: (row) => row.id,
    columns: [
      { title: noun, value: (row) => row.id },
      {
        title: label.title,
        kind: 'long',
        value: label.value,
        cell: (row) => link(url(view, row.id), shorten(label.value(row), label.width) || `${noun} ${row.id}`),
      },
      {
        title: 'Status',
        value: (row) => row.status,
        cell: (row) => [badge(row.status), besideStatus?.(row)],
      },
      timeColumn('Started', (row) => (ran(row) ? row.startTime : undefined)),
      durationColumn('Duration', (row) => (ran(row) ? elapsed(view, row) : undefined)),
      ...columns,
    ],
  });
}
