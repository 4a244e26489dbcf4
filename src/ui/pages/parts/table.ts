/** Tables that are sorted and paged on the server. The address holds their state, as `<id>.sort` and so on. */
import { html } from 'hono/html';
import type { Content, Html } from '../view.js';
import { count, dateTime, duration, size } from './format.js';

const PAGE_SIZE = 100;

export interface Column<Row> {
  readonly title: string;
  /** What it is sorted by, and shows unless it has `cell`. Without it the column cannot be sorted. */
  readonly value?: (row: Row) => string | number | undefined;
  readonly cell?: (row: Row) => Content;
  /** Numbers are aligned right, narrow screens leave out times, and long text takes the room that is left. */
  readonly kind?: 'number' | 'time' | 'long';
  /** Leaves the column out while no row has a value other than 0. */
  readonly optional?: boolean;
}

export interface Table<Row> {
  readonly id: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  /** Tells a row from the others across live updates. */
  readonly key: (row: Row) => string | number;
  readonly pageSize?: number;
}

function formatted(format: (value: number) => string, kind: 'number' | 'time' = 'number') {
  return <Row>(title: string, value: (row: Row) => number | undefined, optional = false): Column<Row> => ({
    title,
    value,
    cell: (row) => {
      const number = value(row);
      return number === undefined || (optional && number === 0) ? '' : format(number);
    },
    kind,
    optional,
  });
}

export const countColumn = formatted(count);
export const sizeColumn = formatted(size);
export const durationColumn = formatted(duration);
export const timeColumn = formatted(dateTime, 'time');

const collator = new Intl.Collator('en', { numeric: true });

/** Rows without a value come last in both directions. */
function sorted<Row>(rows: readonly Row[], value: NonNullable<Column<Row>['value']>, sign: number): Row[] {
  return rows.toSorted((one, other) => {
    const a = value(one);
    const b = value(other);
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
  });
}

function changed(
  query: URLSearchParams,
  id: string,
  changes: Record<string, string | number | boolean>,
): string {
  const next = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) next.set(`${id}.${name}`, String(value));
  return `?${next}`;
}

function pager(query: URLSearchParams, id: string, page: number, pageSize: number, total: number): Html {
  const last = Math.ceil(total / pageSize);
  const step = (text: string, to: number): Html =>
    to === page || to < 1 || to > last
      ? html`<span aria-disabled="true">${text}</span>`
      : html`<a href="${changed(query, id, { page: to })}" data-in-place>${text}</a>`;
  const range = `${count((page - 1) * pageSize + 1)}–${count(Math.min(total, page * pageSize))} of ${count(total)}`;
  return html`<nav class="pager" aria-label="Pages of ${id}">
    <b>${range}</b
    >${step('First', 1)}${step('Previous', page - 1)}${step('Next', page + 1)}${step('Last', last)}
  </nav>`;
}

export function table<Row>(query: URLSearchParams, definition: Table<Row>): Html {
  const { id, rows, key, pageSize = PAGE_SIZE } = definition;
  const columns = definition.columns.filter(
    ({ optional, value }) => !optional || rows.some((row) => value?.(row)),
  );
  const order = columns.find(({ title }) => title === query.get(`${id}.sort`));
  const descending = query.get(`${id}.desc`) === 'true';
  const ordered = order?.value ? sorted(rows, order.value, descending ? -1 : 1) : rows;
  const asked = Math.trunc(Number(query.get(`${id}.page`))) || 1;
  const page = Math.max(1, Math.min(asked, Math.ceil(rows.length / pageSize)));

  const header = (column: Column<Row>): Html => {
    const { title, kind, value } = column;
    const desc = column === order ? !descending : kind === 'number' || kind === 'time';
    const url = changed(query, id, { sort: title, desc, page: 1 });
    const direction = column !== order ? 'none' : descending ? 'descending' : 'ascending';
    const label = value ? html`<a href="${url}" data-in-place>${title}</a>` : title;
    return html`<th scope="col" class="${kind}" aria-sort="${direction}">${label}</th>`;
  };
  const line = (row: Row): Html => {
    const cells = columns.map(
      ({ kind, cell, value }) => html`<td class="${kind}">${(cell ?? value)?.(row)}</td>`,
    );
    return html`<tr id="${id}-${key(row)}">
      ${cells}
    </tr>`;
  };
  return html`<div id="${id}-table">
    <div class="card scroll">
      <table>
        <thead>
          <tr>
            ${columns.map(header)}
          </tr>
        </thead>
        <tbody>
          ${ordered.slice((page - 1) * pageSize, page * pageSize).map(line)}
        </tbody>
      </table>
    </div>
    ${rows.length > pageSize && pager(query, id, page, pageSize, rows.length)}
  </div>`;
}
