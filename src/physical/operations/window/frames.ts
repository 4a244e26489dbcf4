import type { WindowRows } from '../../../functions/fold.js';
import type { Frame } from '../../../plan/expression.js';
import type { Value } from '../../../types/value.js';

type Reader = (row: number) => Value;
export type Peers = Pick<WindowRows, 'length' | 'peerStarts' | 'peerEnds'>;

/** The one sort key of a range with an offset, and the values of it at which each row's frame starts and ends. */
export interface RangeValues {
  readonly key: Reader;
  readonly start: Reader | undefined;
  readonly end: Reader | undefined;
  /** In the window's order, nulls included. */
  compare(a: Value, b: Value): number;
}

/** For each row, the first row that does not come before its bound; with `inclusive`, that comes after it. */
function edgesAt(
  length: number,
  bound: Reader,
  { key, compare }: RangeValues,
  inclusive: boolean,
): Int32Array {
  const edges = new Int32Array(length);
  for (let row = 0, edge = 0; row < length; row++) {
    const value = bound(row);
    for (; edge < length; edge++) {
      const order = compare(key(edge), value);
      if (order > 0 || (order === 0 && !inclusive)) break;
    }
    edges[row] = edge;
  }
  return edges;
}

function edgesBy(length: number, offset: number): Int32Array {
  const edges = new Int32Array(length);
  for (let row = 0; row < length; row++) edges[row] = Math.max(0, Math.min(length, row + offset));
  return edges;
}

export function framesOf(
  { unit, start, end }: Frame,
  { length, peerStarts, peerEnds }: Peers,
  range: RangeValues | undefined,
): Pick<WindowRows, 'frameStarts' | 'frameEnds'> {
  const byPosition = (offset: number): boolean => unit === 'rows' || offset !== 0;
  let frameStarts = peerStarts;
  if (range?.start) frameStarts = edgesAt(length, range.start, range, false);
  else if (byPosition(start)) frameStarts = edgesBy(length, start);
  let ends = peerEnds;
  if (range?.end) ends = edgesAt(length, range.end, range, true);
  else if (byPosition(end)) ends = edgesBy(length, end + 1);
  return { frameStarts, frameEnds: ends.map((edge, row) => Math.max(edge, frameStarts[row])) };
}
