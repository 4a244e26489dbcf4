import { bitmapBytes, layoutOf, type Column, type FixedColumn } from '../../columnar/column.js';
import { digestsOf, type KeyFilter } from '../../columnar/key-filter.js';
import { Region, type Heap, type Kernel } from '../../columnar/wasm/heap.js';
import { markInBloom, markListed, TABLE_OFFSET } from './kernels.js';

/**
 * Writes a bit for each row of a column without a dictionary, from the address `marks`. It may set the bit of a
 * value that should fail, but never the reverse. Those of nulls are arbitrary.
 */
export type ValueTest = (column: Column, marks: number) => void;

/** `given` are the two vectors that the kernel takes, and `table` what follows them. */
export function kernelTest(
  heap: Heap,
  mark: Kernel,
  given: ArrayBufferView,
  table: Int32Array = new Int32Array(0),
  valuesOf: (column: Column) => ArrayBufferView = wordsOf,
): ValueTest {
  const address = heap.allocate(TABLE_OFFSET + table.byteLength + 4);
  heap.write(given, address);
  heap.write(table, address + TABLE_OFFSET);
  heap.view.setInt32(address + TABLE_OFFSET + table.byteLength, 0);
  const copy = new Region(heap);
  return (column, marks) =>
    void mark(heap, copy.hold(valuesOf(column)), marks, marks + bitmapBytes(column.length), address);
}

/** Narrow integers are widened. */
function wordsOf(column: Column): ArrayBufferView {
  const { values } = column as FixedColumn;
  return values.BYTES_PER_ELEMENT < 4 ? new Int32Array(values) : values;
}

export function keyTest(heap: Heap, { dataType, exact, bits, bounds }: KeyFilter): ValueTest {
  const layout = layoutOf(dataType);
  const width = layout === 'int64' ? 'int64' : 'int32';
  if (exact) {
    const given = Int32Array.of(bounds!.min, bounds!.min >> 31, 0, 0, bits.length * 32);
    return kernelTest(heap, markListed[width], given, bits);
  }
  const digests = (column: Column): Int32Array => digestsOf(dataType, column);
  return kernelTest(heap, markInBloom[width], Int32Array.of(bits.length - 1), bits, digests);
}
