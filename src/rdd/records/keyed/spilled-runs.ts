import type { SpillFile, TaskContext } from '../../operation.js';
import { CHUNK_RECORDS } from '../chunks.js';
import { graceBytes } from './allowance.js';
import { decodeBlock, encodeBlock, rowsPerChunk, type Block, type EncodedBlock } from './blocks.js';
import { Merger, type RunOrder } from './merging.js';

/** The most runs that are read at once. */
const FAN_IN = 16;
const LEAST_BLOCK_BYTES = 4 * 2 ** 10;

interface Run {
  readonly file: SpillFile<EncodedBlock>;
  /** How often its rows have been merged. */
  readonly level: number;
}

/** Sorted runs on disk. Only neighbours are ever merged, so equal rows stay in the order they were written. */
export class SpilledRuns {
  private readonly runs: Run[] = [];
  private largestRow = 0;

  constructor(
    private readonly task: TaskContext,
    private readonly order: RunOrder,
  ) {}

  get isEmpty(): boolean {
    return this.runs.length === 0;
  }

  /** Writes a run whose rows take about `rowBytes` each. `blocksOf` gives it in blocks of the length asked for. */
  add(rowBytes: number, blocksOf: (rows: number) => Iterable<Block>): void {
    this.largestRow = Math.max(this.largestRow, rowBytes);
    this.write(blocksOf(this.blockRows(rowBytes)), 0);
  }

  /** Keeps the number of files logarithmic. Call it after `add`, once the run's rows have been let go. */
  compact(): void {
    const { runs } = this;
    while (runs.length >= FAN_IN && runs[runs.length - FAN_IN].level === runs[runs.length - 1].level) {
      this.mergeLast(FAN_IN);
    }
  }

  /** All rows, in blocks that are not empty. It can be read once. */
  *merged(): Generator<Block> {
    const { runs } = this;
    while (runs.length > FAN_IN) this.mergeLast(Math.min(FAN_IN, runs.length - FAN_IN + 1));
    yield* this.merge(runs.splice(0), CHUNK_RECORDS);
  }

  /** Few enough that one block of each run in a merge needs no reservation. */
  private blockRows(rowBytes: number): number {
    return rowsPerChunk(rowBytes, Math.max(LEAST_BLOCK_BYTES, graceBytes(this.task.memory) / FAN_IN));
  }

  private mergeLast(count: number): void {
    const last = this.runs.splice(-count);
    this.write(this.merge(last, this.blockRows(this.largestRow)), last[0].level + 1);
  }

  private write(blocks: Iterable<Block>, level: number): void {
    const file = this.task.spillFile<EncodedBlock>();
    for (const block of blocks) {
      this.task.throwIfCancelled();
      file.write(encodeBlock(block));
    }
    this.runs.push({ file, level });
  }

  private *merge(runs: readonly Run[], rows: number): Generator<Block> {
    try {
      const merger = new Merger(runs.map(readRun), this.order);
      while (!merger.done) yield merger.take(rows);
    } finally {
      for (const { file } of runs) file.close();
    }
  }
}

function* readRun({ file }: Run): Generator<Block> {
  for (const encoded of file.read()) yield decodeBlock(encoded);
}
