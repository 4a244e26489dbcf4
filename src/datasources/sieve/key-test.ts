import { layoutOf, wordsPerRow, type Column, type FixedColumn } from '../../columnar/column.js';
import { hashRows } from '../../columnar/hash.js';
import type { KeyFilter } from '../../columnar/key-filter.js';
import { keepHashesInBloom, keepIntsIn, keepLongsIn, keepWordsInBloom } from './loops.js';
import { keepNone, onValues, type RowTest } from './row-test.js';

export function keyTest(filter: KeyFilter): RowTest {
  return filter.count === 0 ? keepNone : onValues(testOfValues(filter));
}

function testOfValues({ dataType, exact, bits, bounds }: KeyFilter): RowTest {
  const layout = layoutOf(dataType);
  if (exact) {
    const keep = layout === 'int64' ? keepLongsIn : keepIntsIn;
    return (column, rows, count, kept) => keep(intsOf(column), bits, bounds!.min, rows, count, kept);
  }
  if (layout === 'int32' || layout === 'int64' || layout === 'int128') {
    const width = wordsPerRow(layout);
    return (column, rows, count, kept) => keepWordsInBloom(intsOf(column), width, bits, rows, count, kept);
  }
  return (column, rows, count, kept) =>
    keepHashesInBloom(hashRows([dataType], [column], column.length), bits, rows, count, kept);
}

/** Narrower integers are widened, so that the loops see one kind of array. */
export function intsOf(column: Column): Int32Array {
  const { values } = column as FixedColumn;
  return values instanceof Int32Array ? values : new Int32Array(values.subarray(0, column.length));
}
