import type { Batch } from '../columnar/column.js';
import { columnReader } from '../columnar/reader.js';
import type { Attribute } from '../plan/expression.js';
import type { Value } from '../types/value.js';
import type { PreparedQuery } from './session-state.js';

/** How one kind of action makes its rows: each cell from its column's value, and a row from its cells. */
export interface RowShape<Cell, Row> {
  cell(column: Attribute, timeZone: string): (value: Value) => Cell;
  row(names: readonly string[]): (cells: Cell[]) => Row;
}

type Columns = Pick<PreparedQuery, 'output' | 'timeZone'>;

export function asArray<Cell>(): (cells: Cell[]) => Cell[] {
  return (cells) => cells;
}

function rowReader<Cell, Row>(
  { output, timeZone }: Columns,
  shape: RowShape<Cell, Row>,
): (batch: Batch, into: Row[]) => Row[] {
  const converters = output.map((column) => shape.cell(column, timeZone));
  const toRow = shape.row(output.map(({ name }) => name));
  return (batch, into) => {
    const readers = output.map(({ dataType }, i) => columnReader(dataType, batch.columns[i]));
    for (let row = 0; row < batch.length; row++) {
      const cells = new Array<Cell>(readers.length);
      for (let i = 0; i < cells.length; i++) cells[i] = converters[i](readers[i](row));
      into.push(toRow(cells));
    }
    return into;
  };
}

export async function collectRows<Cell, Row>(
  query: PreparedQuery,
  shape: RowShape<Cell, Row>,
  signal: AbortSignal | undefined,
): Promise<Row[]> {
  return rowsOf(await query.execution.collect(signal), query, shape);
}

export function rowsOf<Cell, Row>(
  batches: readonly Batch[],
  columns: Columns,
  shape: RowShape<Cell, Row>,
): Row[] {
  const read = rowReader(columns, shape);
  const rows: Row[] = [];
  for (const batch of batches) read(batch, rows);
  return rows;
}

export async function* streamRows<Cell, Row>(
  query: PreparedQuery,
  shape: RowShape<Cell, Row>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Row, void> {
  const read = rowReader(query, shape);
  for await (const batch of query.execution.stream(signal)) {
    for (const row of read(batch, [])) {
      signal?.throwIfAborted();
      yield row;
    }
  }
}
