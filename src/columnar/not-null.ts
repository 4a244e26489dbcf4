/** Generated code trusts NOT NULL at every depth, so columns from outside the engine are checked. */
import { partsOf, type Part } from '../types/parts.js';
import { isNullAt, type Column } from './column.js';

/** Whether the column has a null where the type forbids one. What lies under a null does not count. */
export function breaksNotNull(part: Part, column: Column, start = 0, end = column.length): boolean {
  const mayBreakItself = !part.nullable && column.validity !== null;
  if (!mayBreakItself && !partsOf(part.dataType).some(forbidsNulls)) return false;
  for (let row = start; row < end; row++) {
    if (isNullAt(column, row) ? !part.nullable : breaksInside(part, column, row)) return true;
  }
  return false;
}

function forbidsNulls({ nullable, dataType }: Part): boolean {
  return !nullable || partsOf(dataType).some(forbidsNulls);
}

function breaksInside({ dataType }: Part, column: Column, row: number): boolean {
  if (column.kind !== 'list' && column.kind !== 'struct') return false;
  const [inner, start, end] =
    column.kind === 'list'
      ? [column.elements, column.offsets[row], column.offsets[row + 1]]
      : [column, row, row + 1];
  // The keys and values of a map are the fields of its elements.
  const columns = dataType.kind !== 'array' && inner.kind === 'struct' ? inner.fields : [inner];
  return partsOf(dataType).some((part, at) => breaksNotNull(part, columns[at], start, end));
}
