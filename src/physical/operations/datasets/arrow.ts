/** mapInArrow and applyInArrow. It is loaded only when used, as apache-arrow is. */
import { Table, type RecordBatch } from 'apache-arrow';
import { BatchBuilder, rowRange } from '../../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch } from '../../../columnar/column.js';
import { breaksNotNull } from '../../../columnar/not-null.js';
import { badArgument } from '../../../common/arguments.js';
import { messageOf, SparkError } from '../../../common/errors.js';
import { fieldsOfArrow } from '../../../datasources/arrow/fields.js';
import { isArrowData } from '../../../datasources/arrow/is-arrow.js';
import { arrowSchema, recordBatch } from '../../../datasources/arrow/to-arrow.js';
import { batchesOf } from '../../../datasources/registered/arrow-rows.js';
import type { BatchArgument } from '../../../plan/batch-call.js';
import { receive, type Shipped } from '../../../rdd/closures/ship.js';
import type { Stream, TaskContext } from '../../../rdd/operation.js';
import type { Field } from '../../../types/data-type.js';
import { uniqueNames } from '../../../types/to-js.js';
import { narrowed, operandsOf, valueReader, type RowCallParams } from './calls.js';
import { groupFinder } from './groups.js';

type ArrowData = RecordBatch | Table;

function arrowConverter(
  args: readonly BatchArgument[],
  { options }: RowCallParams,
): (batch: Batch) => RecordBatch {
  const names = uniqueNames(args.map(({ name }) => name));
  const fields = args.map((field, at) => ({ ...field, name: names[at] }));
  const schema = arrowSchema(fields, options.mapping.timeZone);
  return (batch) => recordBatch(schema, fields, batch);
}

async function partitionArgument(batches: Stream<Batch>, params: RowCallParams): Promise<unknown> {
  const convert = arrowConverter(params.args, params);
  async function* converted(): AsyncGenerator<RecordBatch> {
    for await (const batch of batches) yield convert(narrowed(batch, params.args));
  }
  return params.options.isStreamed ? converted() : held(converted());
}

/** `for ... of` cannot wait, so all batches are at hand before the function starts. */
async function held<T>(items: AsyncIterable<T>): Promise<Iterable<T> & AsyncIterable<T>> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  const iterator = all.values();
  return Object.assign(iterator, {
    async *[Symbol.asyncIterator]() {
      for (const item of iterator) yield item;
    },
  });
}

/** A table for each side of each group, after its key if the function has a parameter for that. */
async function* groupArguments(
  batches: Stream<Batch>,
  params: RowCallParams,
  parameterCount: number,
): AsyncGenerator<unknown[]> {
  const [keys, ...sides] = operandsOf(params).slice(0, 3);
  const keyParts = parameterCount > sides.length ? keys : undefined;
  const keyReaders = keyParts?.map((part) => valueReader([part], true, params.options.mapping));
  const converters = sides.map((args) => arrowConverter(args, params));
  const builders = sides.map((args) => new BatchBuilder(args.map(({ dataType }) => dataType)));
  const tables = (): Table[] =>
    builders.map((builder, side) => new Table(converters[side](builder.finish())));
  const follow = groupFinder(params);
  let leading: unknown[] | undefined;
  for await (const batch of batches) {
    const grouped = follow(batch);
    const reads = keyReaders?.map((reader) => reader(batch));
    const inputs = sides.map((args) => narrowed(batch, args));
    // Rows are copied a run at a time: those in a row that are of one group and one side.
    let start = 0;
    const copyUpTo = (end: number): void => {
      if (end === start) return;
      const side = grouped.sideOf(start);
      builders[side].appendRows(inputs[side], rowRange(start, end));
      start = end;
    };
    for (let row = 0; row < batch.length; row++) {
      const startsGroup = grouped.startsGroup(row);
      if (startsGroup || grouped.sideOf(row) !== grouped.sideOf(start)) copyUpTo(row);
      if (!startsGroup) continue;
      if (leading) yield [...leading, ...tables()];
      leading = reads ? [reads.map((read) => read(row))] : [];
    }
    copyUpTo(batch.length);
  }
  if (leading) yield [...leading, ...tables()];
}

const resultOf = ({ name }: RowCallParams): string => `What the function of ${name}() gives`;

async function* results(
  batches: Stream<Batch>,
  params: RowCallParams,
  task: TaskContext,
): AsyncGenerator<ArrowData> {
  const f = await receive(params.code as Shipped<(...args: unknown[]) => Stream<unknown>>);
  const calls =
    params.options.style === 'mapInArrow'
      ? [[await partitionArgument(batches, params)]]
      : groupArguments(batches, params, f.length);
  for await (const args of calls) {
    task.throwIfCancelled();
    const given = await f(...args);
    const isMany =
      typeof given === 'object' && given && (Symbol.iterator in given || Symbol.asyncIterator in given);
    for await (const data of isMany && !isArrowData(given) ? given : [given]) {
      if (!isArrowData(data))
        throw badArgument('UDF_RETURN_TYPE', resultOf(params), 'RecordBatches or Tables', data);
      yield data;
    }
  }
}

/** The results are copied, as the function may fill the same arrays again, and small ones are put together. */
export async function* callOnArrow(
  batches: Stream<Batch>,
  params: RowCallParams,
  task: TaskContext,
): AsyncGenerator<Batch> {
  const builder = new BatchBuilder(params.columns.map(({ dataType }) => dataType));
  // The first batches are short, so that a LIMIT does not have the function called on thousands of groups.
  let enough = 1;
  for await (const data of results(batches, params, task)) {
    for (const batch of fitted(data, params)) {
      if (builder.length + batch.length > BATCH_ROWS) yield builder.finish();
      builder.appendRows(batch, rowRange(0, batch.length));
      if (builder.length < enough) continue;
      enough = Math.min(2 * builder.length, BATCH_ROWS);
      yield builder.finish();
    }
  }
  if (builder.length > 0) yield builder.finish();
}

function fitted(data: ArrowData, params: RowCallParams): Batch[] {
  // Arrow cannot tell the types of empty arrays.
  if (data.numRows === 0) return [];
  const { columns, options } = params;
  const misfit = (reason: string): SparkError => {
    const advice =
      options.fieldsFrom === 'sample' ? ' The schema was inferred from the first result. Give one.' : '';
    const message = `${resultOf(params)} does not fit. ${reason}${advice}`;
    return new SparkError('RESULT_COLUMNS_MISMATCH_FOR_ARROW_UDF', message);
  };
  let batches: Batch[];
  try {
    batches = [...batchesOf(data, columns)];
  } catch (error) {
    throw misfit(messageOf(error));
  }
  const extra = data.schema.fields.find((field) => !columns.some(({ name }) => name === field.name));
  if (extra) throw misfit(`The column \`${extra.name}\` is not in its schema.`);
  const broken = columns.find((field, at) =>
    batches.some((batch) => breaksNotNull(field, batch.columns[at])),
  );
  if (broken) throw misfit(`The column \`${broken.name}\` has a null where its schema says NOT NULL.`);
  return batches;
}

/** What a partition says of the columns of the results. */
export interface ArrowSample {
  readonly fields: readonly Field[];
  /** Whether they are those of a result with rows. Arrow cannot tell the types of empty arrays. */
  readonly isSure: boolean;
}

/** As its only record, the fields of the first result that has rows, or else of the last. */
export async function* firstFields(
  batches: Stream<Batch>,
  params: RowCallParams,
  task: TaskContext,
): AsyncGenerator<ArrowSample[]> {
  let found: ArrowData | undefined;
  for await (found of results(batches, params, task)) if (found.numRows > 0) break;
  if (!found) return;
  const fields = fieldsOfArrow(found.schema, `the result of ${params.name}()`);
  yield [{ fields, isSure: found.numRows > 0 }];
}
