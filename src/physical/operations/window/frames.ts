import { STARTS_PARTITION, STARTS_PEERS } from '../../../columnar/runs.js';
import type { SortKey } from '../../../columnar/sort.js';
import type { RowValues, WindowRows } from '../../../functions/fold.js';
import type { Frame } from '../../../plan/expression.js';
import type { DataType } from '../../../types/data-type.js';
import { valueComparator, type Comparator } from '../../../types/ordering.js';
import type { Pages } from './pages.js';
import { PagedValues, StartFinder } from './readers.js';

/** What a window function reads, as positions among the input's columns. */
export interface Operands {
  readonly frame: Frame;
  readonly args: readonly number[];
  readonly startValue: number | undefined;
  readonly endValue: number | undefined;
}

/** Moves through the window partitions, and in each through the peers and frames of its rows. */
export class PartitionCursor implements WindowRows {
  /** Where the partition starts in the input. */
  first = 0;
  length = 0;
  readonly args: readonly RowValues[];
  private readonly readers: PagedValues[] = [];
  private readonly partitions: StartFinder;
  private readonly peers: StartFinder;
  private peersFrom = 0;
  private peersTo = 0;
  private group = 0;
  private readonly start: Edge;
  private readonly end: Edge;

  /** Each page has one more column than `types`, which says what its rows start. */
  constructor(pages: Pages, types: readonly DataType[], key: SortKey | undefined, operands: Operands) {
    const { frame, args, startValue, endValue } = operands;
    const reader = (column: number): PagedValues =>
      this.readers[this.readers.push(new PagedValues(pages, types[column], column)) - 1];
    const edge = (offset: number, bound: number | undefined, isEnd: boolean): Edge => ({
      isPeer: frame.unit === 'range' && offset === 0,
      offset: Number.isFinite(offset) ? offset + Number(isEnd) : 0,
      isOpen: !Number.isFinite(offset),
      range:
        bound === undefined
          ? undefined
          : new RangeEdge(reader(key!.column), reader(bound), comparatorOf(key!), isEnd),
    });
    this.args = args.map(reader);
    this.start = edge(frame.start, startValue, false);
    this.end = edge(frame.end, endValue, true);
    this.partitions = new StartFinder(pages, types.length, STARTS_PARTITION);
    this.peers = new StartFinder(pages, types.length, STARTS_PEERS);
  }

  nextPartition(): void {
    this.first += this.length;
    this.length = this.partitions.after(this.first) - this.first;
    for (const reader of this.readers) reader.origin = this.first;
    this.peersTo = 0;
    this.group = -1;
    this.start.range?.restart();
    this.end.range?.restart();
  }

  peerStart(row: number): number {
    this.reachPeers(row);
    return this.peersFrom;
  }

  peerEnd(row: number): number {
    this.reachPeers(row);
    return this.peersTo;
  }

  peerGroup(row: number): number {
    this.reachPeers(row);
    return this.group;
  }

  frameStart(row: number): number {
    const { isOpen, range, isPeer, offset } = this.start;
    if (isOpen) return 0;
    if (range) return range.at(row, this.length);
    return isPeer ? this.peerStart(row) : Math.max(0, Math.min(this.length, row + offset));
  }

  frameEnd(row: number): number {
    const { isOpen, range, isPeer, offset } = this.end;
    if (isOpen) return this.length;
    const edge = range
      ? range.at(row, this.length)
      : isPeer
        ? this.peerEnd(row)
        : Math.min(this.length, row + offset);
    return Math.max(edge, this.frameStart(row));
  }

  private reachPeers(row: number): void {
    while (this.peersTo <= row) {
      this.peersFrom = this.peersTo;
      this.peersTo = this.peers.after(this.first + this.peersFrom) - this.first;
      this.group++;
    }
  }
}

/** One end of a frame: unbounded, at a value of the sort key, at the row's peers, or else `offset` rows away. */
interface Edge {
  readonly isOpen: boolean;
  readonly range: RangeEdge | undefined;
  readonly isPeer: boolean;
  readonly offset: number;
}

/** The first row whose key does not come before the current row's bound; with `inclusive`, that comes after it. */
class RangeEdge {
  private edge = 0;

  constructor(
    private readonly key: RowValues,
    private readonly bound: RowValues,
    private readonly compare: Comparator,
    private readonly inclusive: boolean,
  ) {}

  restart(): void {
    this.edge = 0;
  }

  at(row: number, length: number): number {
    const bound = this.bound.at(row);
    for (; this.edge < length; this.edge++) {
      const order = this.compare(this.key.at(this.edge), bound);
      if (order > 0 || (order === 0 && !this.inclusive)) break;
    }
    return this.edge;
  }
}

/** In the window's order, nulls included. */
function comparatorOf({ dataType, ascending, nullsFirst }: SortKey): Comparator {
  const compare = valueComparator(dataType);
  return (a, b) => {
    if (a === null || b === null) return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
    return ascending ? compare(a, b) : compare(b, a);
  };
}
