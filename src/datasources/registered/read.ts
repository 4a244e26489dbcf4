/** Turns what a user's source yields into batches. */
import { batchFromRows } from '../../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { receive, type Shipped } from '../../rdd/closures/ship.js';
import type { Field } from '../../types/data-type.js';
import { importer, Misfit } from '../../types/from-js.js';
import type { Value } from '../../types/value.js';
import { isArrowData } from '../arrow/is-arrow.js';
import type { ReadContext } from '../data-source.js';
import type { SourceReader, SourceRows, SourceScan } from './interface.js';

export interface RegisteredScan {
  readonly name: string;
  readonly fields: readonly Field[];
  readonly timeZone: string;
  readonly code: Shipped<{ reader: SourceReader<unknown>; scan: SourceScan }>;
}

export async function* read(
  shared: RegisteredScan,
  split: Shipped<[unknown]>,
  context: ReadContext,
): AsyncGenerator<Batch> {
  const [{ reader, scan }, [partition]] = await Promise.all([receive(shared.code), receive(split)]);
  const rows = new RowBuffer(shared, Math.min(BATCH_ROWS, scan.limit ?? Infinity));
  try {
    for await (const items of inBulk(reader.read(partition, scan), rows.capacity)) {
      context.throwIfCancelled();
      for (const item of items) {
        if (isArrowData(item)) {
          if (rows.length > 0) yield rows.take();
          yield* (await import('./arrow-rows.js')).batchesOf(item, shared.fields);
          continue;
        }
        for (const row of Array.isArray(item) ? item : [item]) if (rows.add(row)) yield rows.take();
      }
    }
    if (rows.length > 0) yield rows.take();
  } catch (cause) {
    throw sourceFailure(shared.name, cause);
  }
}

/** An asynchronous source is passed on as it comes. A synchronous one is not awaited for each row. */
async function* inBulk(
  items: Iterable<SourceRows> | AsyncIterable<SourceRows>,
  size: number,
): AsyncGenerator<Iterable<SourceRows>> {
  if (
    typeof items !== 'object' ||
    items === null ||
    !(Symbol.iterator in items || Symbol.asyncIterator in items)
  )
    throw new Error(
      'read() must give an iterable. Make it a generator, as in `async *read(partition, scan)`.',
    );
  if (Symbol.asyncIterator in items) {
    for await (const item of items) yield [item];
    return;
  }
  const iterator = items[Symbol.iterator]();
  let isDone = false;
  function* some(): Generator<SourceRows> {
    for (let count = 0; count < size && !isDone; count++) {
      const next = iterator.next();
      if (next.done) isDone = true;
      else yield next.value;
    }
  }
  try {
    while (!isDone) yield some();
  } finally {
    iterator.return?.();
  }
}

class RowBuffer {
  private rows: (readonly Value[])[] = [];
  private readonly toValues: (row: unknown) => Value;

  constructor(
    private readonly scan: RegisteredScan,
    readonly capacity: number,
  ) {
    this.toValues = importer({ kind: 'struct', fields: scan.fields }, scan.timeZone, false);
  }

  get length(): number {
    return this.rows.length;
  }

  /** Whether that has filled it. */
  add(row: unknown): boolean {
    if (Array.isArray(row) || typeof row !== 'object')
      throw new Error('Each row must be an object with a property for each column.');
    return this.rows.push(this.toValues(row) as readonly Value[]) >= this.capacity;
  }

  take(): Batch {
    const { rows } = this;
    this.rows = [];
    return batchFromRows(
      this.scan.fields.map(({ dataType }) => dataType),
      rows,
    );
  }
}

export function sourceFailure(name: string, cause: unknown): SparkError {
  if (cause instanceof SparkError) return cause;
  const fault = cause instanceof Misfit ? `gave ${cause.description}.` : `failed: ${messageOf(cause)}`;
  return new SparkError('DATA_SOURCE_FAILED', `The data source \`${name}\` ${fault}`, { cause });
}
