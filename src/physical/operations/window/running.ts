/** Accumulators that follow a frame with a single state: they never lose a row, or can take one back exactly. */
import { fitSum } from '../../../functions/arithmetic/sums.js';
import type { WindowBody, WindowRows } from '../../../functions/fold.js';
import type { AggregateCall, Frame } from '../../../plan/expression.js';
import { isFloating } from '../../../types/data-type.js';
import { toExact, type Exact } from '../../../types/exact.js';
import { valueComparator, type Comparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';

export type Computation = Pick<AggregateCall, 'accumulator' | 'ansi' | 'fold' | 'dataType'>;

type Args = WindowRows['args'];

interface Running {
  restart(): void;
  /** Takes these rows in, or with a `sign` of -1 out. */
  add(args: Args, from: number, to: number, sign: 1 | -1): void;
  result(): Value;
}

class Count implements Running {
  private count = 0;

  restart(): void {
    this.count = 0;
  }

  add(args: Args, from: number, to: number, sign: number): void {
    for (let row = from; row < to; row++) {
      let at = 0;
      while (at < args.length && args[at].at(row) !== null) at++;
      if (at === args.length) this.count += sign;
    }
  }

  result(): Value {
    return this.count;
  }
}

class Sum implements Running {
  private count = 0;
  private total = 0;
  /** The part of an exact sum that has left the safe integers. */
  private carried: bigint | undefined = undefined;
  private readonly isExact: boolean;

  constructor(private readonly computation: Computation) {
    this.isExact = !isFloating(computation.dataType);
  }

  restart(): void {
    this.count = this.total = 0;
    this.carried = undefined;
  }

  add(args: Args, from: number, to: number, sign: number): void {
    for (let row = from; row < to; row++) {
      const value = args[0].at(row) as Exact | null;
      if (value === null) continue;
      this.count += sign;
      if (typeof value === 'number') {
        const total = this.total + sign * value;
        if (!this.isExact || Math.abs(total) <= Number.MAX_SAFE_INTEGER) {
          this.total = total;
          continue;
        }
      }
      this.carried = (this.carried ?? 0n) + BigInt(this.total) + BigInt(sign) * BigInt(value);
      this.total = 0;
    }
  }

  result(): Value {
    const { total, carried } = this;
    if (this.count === 0) return null;
    if (!this.isExact) return total;
    return fitSum(carried === undefined ? total : toExact(carried + BigInt(total)), this.computation);
  }
}

class Best implements Running {
  private best: Value = null;

  constructor(
    private readonly compare: Comparator,
    private readonly direction: number,
  ) {}

  restart(): void {
    this.best = null;
  }

  add(args: Args, from: number, to: number): void {
    for (let row = from; row < to; row++) {
      const value = args[0].at(row);
      if (value !== null && (this.best === null || this.direction * this.compare(value, this.best) > 0))
        this.best = value;
    }
  }

  result(): Value {
    return this.best;
  }
}

class Follower {
  private start = 0;
  private end = 0;
  private result: Value = null;

  constructor(private readonly running: Running) {}

  at(rows: WindowRows, row: number): Value {
    const { running } = this;
    const start = rows.frameStart(row);
    const end = rows.frameEnd(row);
    if (row === 0) {
      running.restart();
      this.start = this.end = 0;
    } else if (start === this.start && end === this.end) return this.result;
    running.add(rows.args, this.end, end, 1);
    if (start > this.start) running.add(rows.args, this.start, start, -1);
    this.start = start;
    this.end = end;
    return (this.result = running.result());
  }
}

function runningOf(computation: Computation, onlyGrows: boolean): Running | undefined {
  const { accumulator, dataType } = computation;
  switch (accumulator) {
    case 'count':
      return new Count();
    case 'sum':
      return onlyGrows || !isFloating(dataType) ? new Sum(computation) : undefined;
    case 'min':
    case 'max':
      return onlyGrows ? new Best(valueComparator(dataType), accumulator === 'max' ? 1 : -1) : undefined;
    default:
      return undefined;
  }
}

export function runningBody(computation: Computation, frame: Frame): WindowBody | undefined {
  const running = runningOf(computation, frame.start === -Infinity);
  const follower = running && new Follower(running);
  return follower?.at.bind(follower);
}
