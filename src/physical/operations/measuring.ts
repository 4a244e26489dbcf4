/**
 * The tasks' side of EXPLAIN ANALYZE. A meter stands after each operator. A task pulls its batches through them, so
 * whatever it spends between two meters is the work of one operator, which needs to know nothing of this.
 */
import type { PipelineProgram } from '../../codegen/compile-pipeline.js';
import type { Batch } from '../../columnar/column.js';
import type { Operation, Tally, TaskContext } from '../../rdd/operation.js';

export interface Cost {
  /** Milliseconds. */
  time: number;
  /** The most bytes of the budget that one task held. */
  peakMemory: number;
  spilledBytes: number;
}

export const noCost = (): Cost => ({ time: 0, peakMemory: 0, spilledBytes: 0 });

/** What a meter saw of one partition. */
export interface Reading {
  readonly meter: number;
  readonly partition: number;
  rows: number;
  readonly own: Cost;
  /** What the task spent after its last meter, as on writing a shuffle. That is the work of the operator above. */
  readonly onward: Cost;
}

/** The rows that left each step of a generated loop, in one partition. */
export interface StepCounts {
  readonly meter: number;
  readonly partition: number;
  readonly counts: Float64Array;
}

export class MeterTally implements Tally {
  readonly reports: (Reading | StepCounts)[] = [];

  finish(): unknown {
    return this.reports;
  }
}

export interface Meter {
  readonly tally: number;
  readonly meter: number;
  readonly takesTurns: boolean;
}

function report(task: TaskContext, tally: number, what: Reading | StepCounts): void {
  task.tally(tally, () => new MeterTally()).reports.push(what);
}

/** Books a task's time, memory and spill to whichever account is open. */
class Bookkeeper {
  private account: Cost | undefined;
  private readonly held = new Map<Cost, number>();
  private since = performance.now();
  private spilled: number;

  constructor(private readonly task: TaskContext) {
    this.spilled = task.metrics.diskBytesSpilled;
    task.memory.watch((bytes) => this.hold(bytes));
    task.onCompletion(() => this.switchTo(undefined));
  }

  /** Gives the account that was open. */
  switchTo(next: Cost | undefined): Cost | undefined {
    const { account } = this;
    const [now, spilled] = [performance.now(), this.task.metrics.diskBytesSpilled];
    if (account) {
      account.time += now - this.since;
      account.spilledBytes += spilled - this.spilled;
    }
    [this.account, this.since, this.spilled] = [next, now, spilled];
    return account;
  }

  private hold(bytes: number): void {
    const { account } = this;
    if (!account) return;
    const held = Math.max(0, (this.held.get(account) ?? 0) + bytes);
    this.held.set(account, held);
    account.peakMemory = Math.max(account.peakMemory, held);
  }
}

/** By the task's metrics, since each of its operations has a context of its own. */
const bookkeepers = new WeakMap<object, Promise<Bookkeeper>>();

function bookkeeperOf(task: TaskContext, takesTurns: boolean): Promise<Bookkeeper> {
  if (!bookkeepers.has(task.metrics))
    bookkeepers.set(
      task.metrics,
      takesTurns ? takeTurn(task).then(() => new Bookkeeper(task)) : Promise.resolve(new Bookkeeper(task)),
    );
  return bookkeepers.get(task.metrics)!;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Tasks on the driver's thread interleave, and would book each other's time. So those of a profile go one by one. */
function takeTurn(task: TaskContext): Promise<unknown> {
  const earlier = lastTurn;
  const ended = new Promise((end) => task.onCompletion(end));
  lastTurn = earlier.then(() => ended).then(() => undefined);
  return task.cancellation.race(earlier);
}

export const measure: Operation<Meter, Batch, Batch> = {
  name: 'sql.measure',
  async *run({ tally, meter, takesTurns }, [input], task) {
    const reading: Reading = { meter, partition: task.partition, rows: 0, own: noCost(), onward: noCost() };
    report(task, tally, reading);
    const books = await bookkeeperOf(task, takesTurns);
    let consumer = books.switchTo(reading.own);
    try {
      for await (const batch of input) {
        reading.rows += batch.length;
        books.switchTo(consumer ?? reading.onward);
        try {
          yield batch;
        } finally {
          consumer = books.switchTo(reading.own);
        }
      }
    } finally {
      books.switchTo(consumer ?? reading.onward);
    }
  },
};

/** Computes the batches and gives only the number of their rows. */
export const countRows: Operation<null, Batch, number> = {
  name: 'sql.countRows',
  async *run(_, [input]) {
    let rows = 0;
    for await (const { length } of input) rows += length;
    yield rows;
  },
};

/** A program that counts rows gets counters of the task's own. Any other is given back as it is. */
export function withCounters(program: PipelineProgram, task: TaskContext): PipelineProgram {
  if (!program.counters) return program;
  const { tally, meter, length } = program.counters;
  const counts = new Float64Array(length);
  report(task, tally, { meter, partition: task.partition, counts });
  return { ...program, constants: program.constants.with(0, counts) };
}
