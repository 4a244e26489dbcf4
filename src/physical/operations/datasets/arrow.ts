/** mapInArrow. It is loaded only when used, as apache-arrow is. */
import type { RecordBatch, Table } from 'apache-arrow';
import type { Batch } from '../../../columnar/column.js';
import { badArgument } from '../../../common/arguments.js';
import { messageOf, SparkError } from '../../../common/errors.js';
import { fieldsOfArrow } from '../../../datasources/arrow/fields.js';
import { isArrowData } from '../../../datasources/arrow/is-arrow.js';
import { arrowSchema, recordBatch } from '../../../datasources/arrow/to-arrow.js';
import { batchesOf } from '../../../datasources/registered/arrow-rows.js';
import { receive, type Shipped } from '../../../rdd/closures/ship.js';
import type { Stream } from '../../../rdd/operation.js';
import type { Field } from '../../../types/data-type.js';
import { uniqueNames } from '../../../types/to-js.js';
import type { RowCallParams } from './calls.js';

const RESULT = 'What the function of mapInArrow() gives';

async function* results(batches: Stream<Batch>, params: RowCallParams): AsyncGenerator<RecordBatch | Table> {
  const { args, options } = params;
  const names = uniqueNames(args.map(({ name }) => name));
  const fields = args.map((field, at) => ({ ...field, name: names[at] }));
  const schema = arrowSchema(fields, options.mapping.timeZone);
  async function* converted(): AsyncGenerator<RecordBatch> {
    for await (const { length, columns } of batches)
      yield recordBatch(schema, fields, { length, columns: args.map(({ position }) => columns[position]) });
  }
  const f = await receive(params.code as Shipped<(batches: unknown) => Stream<unknown>>);
  const given = await f(options.isStreamed ? converted() : await held(converted()));
  const isMany =
    typeof given === 'object' && given && (Symbol.iterator in given || Symbol.asyncIterator in given);
  for await (const data of isMany && !isArrowData(given) ? given : [given]) {
    if (!isArrowData(data)) throw badArgument('UDF_RETURN_TYPE', RESULT, 'RecordBatches or Tables', data);
    yield data;
  }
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

export async function* mapInArrow(batches: Stream<Batch>, params: RowCallParams): AsyncGenerator<Batch> {
  for await (const data of results(batches, params)) {
    try {
      for (const batch of batchesOf(data, params.columns)) yield checked(batch, params.columns);
    } catch (error) {
      throw new SparkError(
        'RESULT_COLUMNS_MISMATCH_FOR_ARROW_UDF',
        `${RESULT} does not fit. ${messageOf(error)}`,
      );
    }
  }
}

function checked(batch: Batch, fields: readonly Field[]): Batch {
  const broken = fields.find(({ nullable }, at) => !nullable && batch.columns[at].validity);
  if (broken) throw new Error(`The column \`${broken.name}\` is NOT NULL in its schema, but has nulls.`);
  return batch;
}

/** As its only record, the fields of the first batch that the function gives. */
export async function* firstFields(batches: Stream<Batch>, params: RowCallParams): AsyncGenerator<Field[][]> {
  for await (const { schema } of results(batches, params))
    return yield [fieldsOfArrow(schema, 'the result of mapInArrow()')];
}
