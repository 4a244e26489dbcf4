/** Cuts a partition that is sorted by its first argument into groups, and calls a function on each. */
import { getBit, type Batch, type FixedColumn } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { receive, type Shipped } from '../../../rdd/closures/ship.js';
import type { Stream } from '../../../rdd/operation.js';
import { isThenable } from '../../../rdd/records/awaitable.js';
import { Emitter, type Many } from '../../../rdd/records/emitter.js';
import { settled, step, type Flow, type StepContext } from '../../../rdd/records/flow.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { readersOf, type RowCallParams } from './calls.js';

export interface Group {
  readonly key: unknown;
  /** The rows of each side. */
  readonly sides: unknown[][];
}

type Reducer = (a: unknown, b: unknown) => unknown;

/**
 * The groups that end in each batch. With two sides, the last argument says whether a row is of the second. With
 * `reduce`, a group holds only the one value that its rows have come to.
 */
export async function* groupsOf(
  batches: Stream<Batch>,
  params: RowCallParams,
  reduce?: Reducer,
): AsyncGenerator<Group[]> {
  const { args } = params;
  const [keyReader, ...sideReaders] = readersOf(params).slice(0, 3);
  const compare = valueComparator(args[0].dataType);
  const isSame = (a: Value, b: Value): boolean =>
    a === b || (a !== null && b !== null && compare(a, b) === 0);
  let group: Group | undefined;
  let groupKey: Value = null;
  for await (const batch of batches) {
    const ended: Group[] = [];
    const storedKey = columnReader(args[0].dataType, batch.columns[args[0].position]);
    const readKey = keyReader(batch);
    const reads = sideReaders.map((reader) => reader(batch));
    const isSecond = reads.length > 1 && (batch.columns[args[args.length - 1].position] as FixedColumn);
    for (let row = 0; row < batch.length; row++) {
      const key = storedKey(row);
      if (!group || !isSame(key, groupKey)) {
        if (group) ended.push(group);
        group = { key: readKey(row), sides: reads.map(() => []) };
        groupKey = key;
      }
      const side = isSecond && getBit(isSecond.values as Uint8Array, row) ? 1 : 0;
      const rows = group.sides[side];
      if (reduce && rows.length > 0) {
        const result = reduce(rows[0], reads[side](row));
        rows[0] = isThenable(result) ? await result : result;
      } else rows.push(reads[side](row));
    }
    yield ended;
  }
  if (group) yield [group];
}

export const callOnGroups = step(
  'sql.callOnGroups',
  function* ({ name, code, options }: RowCallParams, { inputs, reading }: StepContext<Group>): Flow<unknown> {
    const f = yield* settled(receive(code as Shipped<(key: unknown, ...sides: unknown[][]) => unknown>));
    const emitter = new Emitter(name, reading);
    for (const item of reading.flowOf(inputs[0])) {
      if (!Array.isArray(item)) {
        yield item;
        continue;
      }
      for (const { key, sides } of item) {
        const given = f(key, ...sides);
        const result = isThenable(given) ? yield* reading.wait(given) : given;
        const results = options.style === 'mapGroups' ? [result] : (result as Many<unknown>);
        if (!emitter.tryAdd(results)) yield* emitter.add(results);
      }
      yield emitter.flush();
    }
  },
);

export async function* reducedGroups(
  batches: Stream<Batch>,
  params: RowCallParams,
): AsyncGenerator<unknown[]> {
  const reduce = await receive(params.code as Shipped<Reducer>);
  for await (const groups of groupsOf(batches, params, reduce))
    yield groups.map(({ key, sides }) => [key, sides[0][0]]);
}
