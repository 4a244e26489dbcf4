/** Tests of values for the filters that are pushed down to a scan. */
import { createBuilder } from '../../columnar/builder.js';
import { compareBytes, encodeUtf8 } from '../../columnar/bytes.js';
import { bitmapBytes, layoutOf, setBit, type BytesColumn, type FixedColumn } from '../../columnar/column.js';
import { buildKeyFilter, canFilterKeys } from '../../columnar/key-filter.js';
import type { Heap } from '../../columnar/wasm/heap.js';
import type { ScanFilter } from '../../plan/table.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { markBetween } from './kernels.js';
import { kernelTest, keyTest, type ValueTest } from './value-test.js';

export type ColumnFilter = Extract<ScanFilter, { kind: 'compare' | 'in' }>;
type Comparison = Extract<ScanFilter, { kind: 'compare' }>;

/** For filters that all hold of one column. Those that no kernel serves are left out. */
export function filterTests(heap: Heap, filters: readonly ColumnFilter[], type: DataType): ValueTest[] {
  const tests = comparisonTests(
    heap,
    filters.filter((filter) => filter.kind === 'compare'),
    type,
  );
  for (const filter of filters) {
    if (filter.kind !== 'in' || !canFilterKeys(type)) continue;
    const list = createBuilder(type);
    for (const value of filter.values) list.append(value);
    tests.push(keyTest(heap, buildKeyFilter(type, [list.finish()])));
  }
  return tests;
}

function comparisonTests(heap: Heap, comparisons: readonly Comparison[], type: DataType): ValueTest[] {
  if (comparisons.length === 0) return [];
  const layout = layoutOf(type);
  switch (layout) {
    case 'nested':
    case 'int128':
      return [];
    case 'bytes':
      return comparisons.map((comparison) => bytesTest(heap, comparison));
    case 'bits':
      return comparisons
        .filter(({ operator }) => operator === '=')
        .map(({ value }) => bitTest(heap, value === true));
    case 'float32':
    case 'float64':
      return [kernelTest(heap, markBetween[layout], floatRange(comparisons, layout === 'float32' ? 4 : 2))];
    default: {
      const width = layout === 'int64' ? 'int64' : 'int32';
      return [kernelTest(heap, markBetween[width], integerRange(comparisons, width === 'int64' ? 64 : 32))];
    }
  }
}

/** A vector of the least value that passes, and one of the greatest. */
function integerRange(comparisons: readonly Comparison[], bits: 32 | 64): ArrayBufferView {
  let min = -(1n << BigInt(bits - 1));
  let max = -min - 1n;
  for (const { operator, value } of comparisons) {
    const bound = BigInt(value as Exact) + (operator === '>' ? 1n : operator === '<' ? -1n : 0n);
    if (!operator.startsWith('<') && bound > min) min = bound;
    if (!operator.startsWith('>') && bound < max) max = bound;
  }
  if (min > max) [min, max] = [1n, 0n];
  return bits === 64
    ? BigInt64Array.of(min, min, max, max)
    : new Int32Array(8).fill(Number(min)).fill(Number(max), 4);
}

/** The same, except that the bounds themselves always pass. */
function floatRange(comparisons: readonly Comparison[], lanes: 2 | 4): ArrayBufferView {
  let [min, max] = [-Infinity, Infinity];
  for (const { operator, value } of comparisons) {
    if (!operator.startsWith('<') && (value as number) > min) min = value as number;
    if (!operator.startsWith('>') && (value as number) < max) max = value as number;
  }
  return new (lanes === 4 ? Float32Array : Float64Array)(lanes * 2).fill(min).fill(max, lanes);
}

function bitTest(heap: Heap, wanted: boolean): ValueTest {
  const flip = wanted ? 0 : 255;
  return (column, marks) => {
    const { values, length } = column as FixedColumn;
    for (let at = 0; at < bitmapBytes(length); at++) heap.bytes[marks + at] = values[at] ^ flip;
  };
}

function bytesTest(heap: Heap, { operator, value }: Comparison): ValueTest {
  const bytes = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
  const [less, equal, greater] = ['<', '=', '>'].map((sign) => operator.includes(sign));
  return (column, address) => {
    const { offsets, data, length } = column as BytesColumn;
    const marks = heap.bytes.subarray(address, address + bitmapBytes(length)).fill(0);
    for (let row = 0; row < length; row++) {
      const order = compareBytes(data, offsets[row], offsets[row + 1], bytes, 0, bytes.length);
      if (order < 0 ? less : order > 0 ? greater : equal) setBit(marks, row);
    }
  };
}
