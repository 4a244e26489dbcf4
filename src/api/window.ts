import { badArgument } from '../common/arguments.js';
import type { FrameEdge, WindowSpec as WrittenWindow } from '../plan/unresolved.js';
import { toColumn, toExpressions, type Columns } from './column.js';
import { literalOf } from './literals.js';
import type { RefsOf } from './typing/index.js';

/** Spark's unbounded edges are the extremes of a 64-bit integer, which mean the same here. */
const UNBOUNDED = 2 ** 63;

function edgeOf(what: string, distance: number | bigint): FrameEdge {
  const size = typeof distance === 'bigint' ? Number(distance) : distance;
  if (typeof size !== 'number' || !(Number.isInteger(size) || Math.abs(size) === Infinity)) {
    const expected = 'a whole number, Window.unboundedPreceding or Window.unboundedFollowing';
    throw badArgument('NOT_INT', `The ${what} of a frame`, expected, distance);
  }
  if (size === 0) return { side: 'current' };
  if (Math.abs(size) >= UNBOUNDED) return { side: size < 0 ? 'preceding' : 'following' };
  // An edge before the row is a negative distance after it, which is also how Spark names the column.
  return { side: 'following', offset: literalOf(Number.isSafeInteger(size) ? size : distance) };
}

/** Which rows a function sees when it is called with `over()`. Each method gives a new window. `Refs` are the names that it refers to. */
export class WindowSpec<Refs extends string = string> {
  /** @internal */
  readonly written: WrittenWindow;

  /** @internal */
  constructor(written: WrittenWindow) {
    this.written = written;
  }

  /** Rows see only those that have the same values in these columns. */
  partitionBy<const Given extends Columns>(...columns: Given): WindowSpec<Refs | RefsOf<Given>> {
    return new WindowSpec({ ...this.written, partitionBy: toExpressions(columns) });
  }

  /** Orders each partition. Unless a frame is given, a row then sees the rows up to itself and its ties. */
  orderBy<const Given extends Columns>(...columns: Given): WindowSpec<Refs | RefsOf<Given>> {
    const order = (columns as Columns).flat().map((column) => toColumn(column).sortItem);
    return new WindowSpec({ ...this.written, order });
  }

  /** A frame by position, both ends included: -1 is the row before, 0 this row and 1 the next. */
  rowsBetween(start: number | bigint, end: number | bigint): WindowSpec<Refs> {
    return this.#framed('rows', start, end);
  }

  /** A frame by the sort key's distance from this row's, both ends included. */
  rangeBetween(start: number | bigint, end: number | bigint): WindowSpec<Refs> {
    return this.#framed('range', start, end);
  }

  #framed(unit: 'rows' | 'range', start: number | bigint, end: number | bigint): WindowSpec {
    const frame = { unit, start: edgeOf('start', start), end: edgeOf('end', end) };
    return new WindowSpec({ ...this.written, frame });
  }
}

const ALL_ROWS = new WindowSpec({ partitionBy: [], order: [] });

/** Starts a window, as in `F.rank().over(Window.partitionBy('team').orderBy('score'))`. */
export class Window {
  /** As the start of a frame: the first row of the partition. */
  static readonly unboundedPreceding: number = -Infinity;
  /** As the end of a frame: the last row of the partition. */
  static readonly unboundedFollowing: number = Infinity;
  /** As an edge of a frame: this row, and in a range also its ties. */
  static readonly currentRow: number = 0;

  private constructor() {}

  /** Rows see only those that have the same values in these columns. */
  static partitionBy<const Given extends Columns>(...columns: Given): WindowSpec<RefsOf<Given>> {
    return ALL_ROWS.partitionBy(...columns);
  }

  /** All rows as one partition, in this order. */
  static orderBy<const Given extends Columns>(...columns: Given): WindowSpec<RefsOf<Given>> {
    return ALL_ROWS.orderBy(...columns);
  }

  /** A frame by position, both ends included: -1 is the row before, 0 this row and 1 the next. */
  static rowsBetween(start: number | bigint, end: number | bigint): WindowSpec<never> {
    return ALL_ROWS.rowsBetween(start, end);
  }

  /** A frame by the sort key's distance from this row's, both ends included. */
  static rangeBetween(start: number | bigint, end: number | bigint): WindowSpec<never> {
    return ALL_ROWS.rangeBetween(start, end);
  }
}
