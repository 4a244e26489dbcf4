import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BatchBuilder, rowRange, takeRows } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { columnReader } from '../../columnar/reader.js';
import { writing } from '../../common/commit/disk.js';
import { UNFINISHED } from '../../common/commit/staging.js';
import { partitionStep } from '../../common/partition-names.js';
import { loadFileWriter, type FileWriter, type FileWriterFactory } from '../../datasources/writer.js';
import type { Properties } from '../../plan/statements.js';
import type { Operation, SpillFile, Stream, TaskContext } from '../../rdd/operation.js';
import { INT, type DataType, type Field } from '../../types/data-type.js';
import { plainText } from '../../types/text.js';
import type { Semantics } from '../../types/value.js';
import { groupRows } from './row-groups.js';

/** Each open file of a task holds buffers, such as a row group. */
const MOST_OPEN_FILES = 32;
/** What the open files of a task may hold together, besides the fullest. */
const MOST_HELD_BYTES = 2 ** 26;
/** How many ways the rows that find no open file are split. */
const PILES = 32;

export interface WriteRequest {
  readonly format: string;
  readonly options: Properties;
  readonly semantics: Semantics;
  /** The batches have these columns, then those of `partitionFields`, and then the number of the bucket if any. */
  readonly dataFields: readonly Field[];
  readonly partitionFields: readonly Field[];
  readonly isBucketed: boolean;
  readonly maxRecordsPerFile: number;
  /** Where each attempt at a task writes files of its own. */
  readonly staging: string;
  /** What errors call the table or path. */
  readonly label: string;
}

interface Destination {
  /** Empty where there are no partitions. */
  readonly partition: string;
  readonly bucket?: number;
}

export interface StagedFile extends Destination {
  readonly path: string;
}

/** Writes a task's rows to files in the staging folder. Only the driver makes them a part of the output. */
export const writeFiles: Operation<WriteRequest, Batch, StagedFile> = {
  name: 'sql.write',
  async *run(request, [input], task) {
    const factory = await loadFileWriter(request.format);
    await factory.prepare?.(request.options);
    const output = new TaskFiles(request, factory, task);
    // The next attempt may need the room.
    task.onCompletion(({ failed }) => failed && output.discard());
    await output.writeAll(input);
    for (const { path } of output.files)
      task.metrics.bytesWritten += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    yield* output.files;
  },
};

class TaskFiles {
  readonly files: StagedFile[] = [];
  readonly dataTypes: readonly DataType[];
  private readonly keyTypes: readonly DataType[];
  private readonly open = new Map<string, Series>();

  constructor(
    readonly request: WriteRequest,
    private readonly factory: FileWriterFactory,
    readonly task: TaskContext,
  ) {
    this.dataTypes = request.dataFields.map(({ dataType }) => dataType);
    this.keyTypes = [
      ...request.partitionFields.map(({ dataType }) => dataType),
      ...(request.isBucketed ? [INT] : []),
    ];
  }

  /**
   * Rows go straight to the files of the first destinations that turn up. Those of any others are dealt into piles
   * on disk, which are written in the same way afterwards. So nothing is sorted, and rows keep their order.
   */
  async writeAll(input: Stream<Batch>): Promise<void> {
    const piles: Pile[] = [];
    const deferred = new Map<string, Pile>();
    const pileFor = (key: string): Pile => {
      const pile = (piles[deferred.size % PILES] ??= new Pile(
        [...this.dataTypes, ...this.keyTypes],
        this.task,
      ));
      deferred.set(key, pile);
      return pile;
    };
    for await (const batch of input) {
      this.task.throwIfCancelled();
      const data = { length: batch.length, columns: batch.columns.slice(0, this.dataTypes.length) };
      for (const [destination, rows] of this.split(batch)) {
        const key = `${destination.partition}/${destination.bucket}`;
        if (!this.open.has(key) && this.open.size < MOST_OPEN_FILES)
          this.open.set(key, new Series(destination, this));
        const series = this.open.get(key);
        if (series) series.add(data, rows);
        else (deferred.get(key) ?? pileFor(key)).add(batch, rows);
      }
      this.limitMemory();
    }
    for (const series of this.open.values()) series.close();
    this.open.clear();
    for (const pile of piles) await this.writeAll(pile.drain());
  }

  create(destination: Destination): FileWriter {
    const { staging, dataFields, options, semantics } = this.request;
    const path = join(
      staging,
      `${this.task.id}-${this.files.length}${this.factory.extension(options)}${UNFINISHED}`,
    );
    this.files.push({ ...destination, path });
    return this.factory.create(path, dataFields, options, semantics);
  }

  discard(): void {
    for (const series of this.open.values()) series.abandon();
    for (const { path } of this.files) rmSync(path, { force: true });
  }

  /** A file that is open alone keeps to its format's own limit, which an option may have raised. */
  private limitMemory(): void {
    const holders = [...this.open.values()].map((series) => ({ series, bytes: series.heldBytes }));
    let total = holders.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const { series, bytes } of holders.sort((a, b) => b.bytes - a.bytes)) {
      total -= bytes;
      if (total <= MOST_HELD_BYTES) return;
      series.flush();
    }
  }

  private split({ length, columns }: Batch): [Destination, Int32Array][] {
    if (length === 0) return [];
    if (this.keyTypes.length === 0) return [[{ partition: '' }, rowRange(0, length)]];
    const { partitionFields, isBucketed, semantics } = this.request;
    const keys = columns.slice(this.dataTypes.length);
    const readers = this.keyTypes.map((type, at) => columnReader(type, keys[at]));
    const texts = partitionFields.map(({ dataType }) => plainText(dataType, semantics.timeZone));
    return groupRows(this.keyTypes, keys, length).map((rows) => {
      const values = readers.map((read) => read(rows[0]));
      const steps = partitionFields.map(({ name }, at) =>
        partitionStep(name, values[at] === null ? null : texts[at](values[at])),
      );
      return [
        { partition: steps.join('/'), bucket: isBucketed ? (values.at(-1) as number) : undefined },
        rows,
      ];
    });
  }
}

/** The files of one destination, one after the other. */
class Series {
  /** Gathers the few rows that each batch may bring. */
  private readonly pending: BatchBuilder;
  private writer: FileWriter | undefined;
  private room = 0;

  constructor(
    private readonly destination: Destination,
    private readonly output: TaskFiles,
  ) {
    this.pending = new BatchBuilder(output.dataTypes);
  }

  get heldBytes(): number {
    return this.writer?.heldBytes ?? 0;
  }

  flush(): void {
    writing(this.output.request.label, () => this.writer?.flush?.());
  }

  add(batch: Batch, rows: Int32Array): void {
    if (rows.length === batch.length && this.pending.length === 0) return this.write(batch);
    this.pending.appendRows(batch, rows);
    if (this.pending.length >= BATCH_ROWS) this.write(this.pending.finish());
  }

  close(): void {
    this.write(this.pending.finish());
    writing(this.output.request.label, () => this.writer?.close());
  }

  abandon(): void {
    this.writer?.abandon();
  }

  private write(batch: Batch): void {
    const { request, dataTypes, task } = this.output;
    writing(request.label, () => {
      for (let start = 0; start < batch.length;) {
        if (this.room === 0) {
          this.writer?.close();
          this.writer = this.output.create(this.destination);
          this.room = request.maxRecordsPerFile;
        }
        const count = Math.min(this.room, batch.length - start);
        this.writer!.write(
          count === batch.length ? batch : takeRows(dataTypes, batch, rowRange(start, start + count)),
        );
        this.room -= count;
        start += count;
      }
    });
    task.metrics.recordsWritten += batch.length;
  }
}

/** Rows that wait for their turn. A pile of less than a batch never touches the disk. */
class Pile {
  private readonly pending: BatchBuilder;
  private spilled: SpillFile<Batch> | undefined;

  constructor(
    types: readonly DataType[],
    private readonly task: TaskContext,
  ) {
    this.pending = new BatchBuilder(types);
  }

  add(batch: Batch, rows: Int32Array): void {
    this.pending.appendRows(batch, rows);
    if (this.pending.length >= BATCH_ROWS)
      (this.spilled ??= this.task.spillFile()).write(this.pending.finish());
  }

  *drain(): Generator<Batch> {
    yield* this.spilled?.read() ?? [];
    this.spilled?.close();
    yield this.pending.finish();
  }
}
