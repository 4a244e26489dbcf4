import { batchBytes } from '../../columnar/batch-size.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { finishHash, hashKeys, mixHash, type HashKey } from '../../columnar/hash.js';
import {
  buildJoinTable,
  INDEX_BYTES_PER_ROW,
  type JoinKey,
  type JoinTable,
} from '../../columnar/join-table.js';
import type { SpillFile, Stream, TaskContext } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import { scatter } from './scatter.js';

/** A join whose table each task builds for itself. */
export interface TaskJoin {
  readonly types: readonly DataType[];
  readonly keys: readonly JoinKey[];
  readonly probeTypes: readonly DataType[];
  /** The probe side's key columns, if only rows with equal keys can match. */
  readonly probeKeys: readonly number[] | undefined;
  /** Whether what becomes of a probe row depends on all its matches together. */
  readonly remembersMatches: boolean;
}

export interface ProbeBatch {
  readonly batch: Batch;
  /** See `JoinProbe.met`. */
  readonly met: Uint8Array | null;
}

/** A part of the build side that fits in memory, and the rows to look up in it. They must be read before the next piece. */
export interface JoinPiece {
  readonly table: JoinTable;
  readonly input: Stream<ProbeBatch>;
  /** Whether these rows meet no further table. */
  readonly isLast: boolean;
}

/** The rest of the task's memory is for the operators around the join. */
const MEMORY_SHARE = 1 / 2;
const FAN_OUT = 16;
/** A part that keeps this much of its parent's rows is mostly one key, which no hash will split. */
const UNSPLIT_SHARE = 3 / 4;

/**
 * The whole join as one piece, if the build side fits. Otherwise both sides are split by hash into spill files,
 * again and again if need be. What cannot be split is joined a block of the build side at a time.
 */
export function joinPieces(
  join: TaskJoin,
  build: Stream<Batch>,
  probe: Stream<Batch>,
  task: TaskContext,
): AsyncGenerator<JoinPiece> {
  return piecesOf(join, build, probe, task, join.probeKeys ? 1 : undefined);
}

/** `seed` varies the hash from one split to the next; without one there is no further split. */
async function* piecesOf(
  join: TaskJoin,
  build: Stream<Batch>,
  probe: Stream<Batch>,
  task: TaskContext,
  seed: number | undefined,
): AsyncGenerator<JoinPiece> {
  const reader = new BlockReader(build, task);
  try {
    await reader.readBlock();
    if (reader.isAtEnd) return yield { table: reader.takeTable(join), input: unmet(probe), isLast: true };
    if (seed === undefined) return yield* blocksOf(join, reader, probe, task);
    const probeKeys = join.keys.map(({ dataType }, at) => ({ column: join.probeKeys![at], dataType }));
    const builds = await split(reader.takeAll(), join.types, hasher(join.keys, seed), task);
    const probes = await split(probe, join.probeTypes, hasher(probeKeys, seed), task);
    const rows = builds.reduce((sum, part) => sum + part.rows, 0);
    for (const [at, part] of builds.entries()) {
      const nextSeed = part.rows < rows * UNSPLIT_SHARE ? seed + 1 : undefined;
      yield* piecesOf(join, part.file.read(), probes[at].file.read(), task, nextSeed);
      part.file.close();
      probes[at].file.close();
    }
  } finally {
    reader.release();
  }
}

async function* unmet(input: Stream<Batch>): AsyncGenerator<ProbeBatch> {
  for await (const batch of input) yield { batch, met: null };
}

/** Every block meets all probe rows. The notes of which have matched go from one block to the next in a file. */
async function* blocksOf(
  join: TaskJoin,
  reader: BlockReader,
  probe: Stream<Batch>,
  task: TaskContext,
): AsyncGenerator<JoinPiece> {
  const rows = task.spillFile<Batch>();
  for await (const batch of probe) rows.write(batch);
  let earlier: SpillFile<Uint8Array> | undefined;
  for (; ; await reader.readBlock()) {
    const table = reader.takeTable(join);
    const notes = join.remembersMatches && !reader.isAtEnd ? task.spillFile<Uint8Array>() : undefined;
    yield { table, input: withNotes(rows, earlier, notes, task), isLast: reader.isAtEnd };
    earlier?.close();
    earlier = notes;
    if (reader.isAtEnd) return rows.close();
  }
}

function* withNotes(
  rows: SpillFile<Batch>,
  earlier: SpillFile<Uint8Array> | undefined,
  later: SpillFile<Uint8Array> | undefined,
  task: TaskContext,
): Generator<ProbeBatch> {
  const known = earlier?.read();
  for (const batch of rows.read()) {
    task.throwIfCancelled();
    const met = known ? (known.next().value as Uint8Array) : later ? new Uint8Array(batch.length) : null;
    yield { batch, met };
    later?.write(met!);
  }
}

/** Reads as much of the build side at a time as the task's memory allows, but at least a batch's worth of rows. */
class BlockReader {
  private readonly source: AsyncGenerator<Batch>;
  private batches: Batch[] = [];
  /** The batch that did not fit. */
  private ahead: Batch | undefined;
  private reserved = 0;

  constructor(
    input: Stream<Batch>,
    private readonly task: TaskContext,
  ) {
    this.source = inTurn(input);
  }

  get isAtEnd(): boolean {
    return this.ahead === undefined;
  }

  async readBlock(): Promise<void> {
    const { memory } = this.task;
    this.release();
    for (let rows = 0; (this.ahead ??= (await this.source.next()).value as Batch | undefined);) {
      // The batches and their concatenation are both there for a moment.
      const bytes = batchBytes(this.ahead) * 2 + this.ahead.length * INDEX_BYTES_PER_ROW;
      if (this.reserved + bytes <= memory.limit * MEMORY_SHARE && memory.tryReserve(bytes))
        this.reserved += bytes;
      else if (rows >= BATCH_ROWS) return;
      rows += this.ahead.length;
      this.batches.push(this.ahead);
      this.ahead = undefined;
    }
  }

  takeTable({ types, keys }: TaskJoin): JoinTable {
    return buildJoinTable(types, this.batches.splice(0), keys);
  }

  /** The block, and all that follows it. */
  async *takeAll(): AsyncGenerator<Batch> {
    yield* this.batches.splice(0);
    this.release();
    if (this.ahead) yield this.ahead;
    this.ahead = undefined;
    yield* this.source;
  }

  release(): void {
    this.task.memory.release(this.reserved);
    this.reserved = 0;
  }
}

async function* inTurn(input: Stream<Batch>): AsyncGenerator<Batch> {
  yield* input;
}

interface Part {
  readonly file: SpillFile<Batch>;
  rows: number;
}

/** Mixes the hash once more, since the shuffle has used its high bits and the tables will use its low ones. */
function hasher(keys: readonly HashKey[], seed: number): (batch: Batch) => Int32Array {
  return (batch) => toParts(hashKeys(batch, keys), seed);
}

function toParts(hashes: Int32Array, seed: number): Int32Array {
  for (let row = 0; row < hashes.length; row++)
    hashes[row] = finishHash(mixHash(hashes[row], seed)) & (FAN_OUT - 1);
  return hashes;
}

async function split(
  input: Stream<Batch>,
  types: readonly DataType[],
  partsOf: (batch: Batch) => Int32Array,
  task: TaskContext,
): Promise<Part[]> {
  const parts = Array.from({ length: FAN_OUT }, (): Part => ({ file: task.spillFile(), rows: 0 }));
  for await (const { partition, chunk } of scatter(types, FAN_OUT, input, task, partsOf)) {
    task.throwIfCancelled();
    parts[partition].rows += chunk.length;
    parts[partition].file.write(chunk);
  }
  return parts;
}
