/** Tests of rows for the filters that are pushed down to a scan. */
import { createBuilder } from '../../columnar/builder.js';
import { compareBytes, encodeUtf8 } from '../../columnar/bytes.js';
import { layoutOf, type BytesColumn, type FixedColumn } from '../../columnar/column.js';
import { buildKeyFilter, canFilterKeys } from '../../columnar/key-filter.js';
import type { ScanFilter } from '../../plan/table.js';
import type { DataType } from '../../types/data-type.js';
import { intsOf, keyTest } from './key-test.js';
import {
  keepBits,
  keepClampedBetween,
  keepIntsBetween,
  keepLongsBetween,
  keepNumbersBetween,
  MAX_INT,
  MIN_INT,
} from './loops.js';
import { keepNone, onValues, type RowTest } from './row-test.js';

type Comparison = Extract<ScanFilter, { kind: 'compare' }>;

/** For filters that all hold of one column. Those that no loop serves are left out. */
export function filterTests(filters: readonly ScanFilter[], type: DataType): RowTest[] {
  const tests = comparisonTests(
    filters.filter((filter) => filter.kind === 'compare'),
    type,
  );
  for (const filter of filters) {
    if (filter.kind === 'isNull') tests.push(keepNulls);
    if (filter.kind !== 'in' || !canFilterKeys(type)) continue;
    const list = createBuilder(type);
    for (const value of filter.values) list.append(value);
    tests.push(keyTest(buildKeyFilter(type, [list.finish()])));
  }
  return tests;
}

const keepNulls: RowTest = ({ validity }, rows, count, kept) =>
  validity ? keepBits(validity, 0, rows, count, kept) : 0;

function comparisonTests(comparisons: readonly Comparison[], type: DataType): RowTest[] {
  const layout = layoutOf(type);
  if (comparisons.length === 0 || layout === 'nested' || layout === 'int128') return [];
  if (layout === 'bytes') return comparisons.map((comparison) => onValues(bytesTest(comparison)));
  if (layout === 'bits')
    return comparisons.flatMap(({ operator, value }) =>
      operator === '=' ? onValues(bitTest(value ? 1 : 0)) : [],
    );
  const isFloat = layout === 'float32' || layout === 'float64';
  const [min, max] = rangeOf(comparisons, isFloat ? 0 : 1);
  if (min > max) return [keepNone];
  if (isFloat) {
    return [
      onValues((column, rows, count, kept) =>
        keepNumbersBetween((column as FixedColumn).values, min, max, rows, count, kept),
      ),
    ];
  }
  const isNarrow = (bound: number): boolean =>
    !Number.isFinite(bound) || (bound > MIN_INT && bound < MAX_INT);
  const [low, high] = [min, max].map((bound) => Math.max(MIN_INT, Math.min(MAX_INT, bound)) | 0);
  if (layout === 'int64' && !(isNarrow(min) && isNarrow(max)))
    return [
      onValues((column, rows, count, kept) => keepLongsBetween(intsOf(column), min, max, rows, count, kept)),
    ];
  const keep = layout === 'int64' ? keepClampedBetween : keepIntsBetween;
  return [onValues((column, rows, count, kept) => keep(intsOf(column), low, high, rows, count, kept))];
}

/** The least and greatest values that may pass. `step` is the distance to a next value. */
function rangeOf(comparisons: readonly Comparison[], step: number): [number, number] {
  let [min, max] = [-Infinity, Infinity];
  for (const { operator, value } of comparisons) {
    if (typeof value !== 'number' || Number.isNaN(value)) continue;
    if (!operator.startsWith('<')) min = Math.max(min, operator === '>' ? value + step : value);
    if (!operator.startsWith('>')) max = Math.min(max, operator === '<' ? value - step : value);
  }
  return [min, max];
}

function bitTest(wanted: 0 | 1): RowTest {
  return (column, rows, count, kept) =>
    keepBits((column as FixedColumn).values as Uint8Array, wanted, rows, count, kept);
}

function bytesTest({ operator, value }: Comparison): RowTest {
  const bytes = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
  const [less, equal, greater] = ['<', '=', '>'].map((sign) => operator.includes(sign));
  return (column, rows, count, kept) => {
    const { offsets, data } = column as BytesColumn;
    let found = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const order = compareBytes(data, offsets[row], offsets[row + 1], bytes, 0, bytes.length);
      if (order < 0 ? less : order > 0 ? greater : equal) kept[found++] = row;
    }
    return found;
  };
}
