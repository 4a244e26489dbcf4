/** Cuts a partition that is sorted by its keys into groups, and calls a function on each. */
import { getBit, type Batch, type FixedColumn } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { receive, type Shipped } from '../../../rdd/closures/ship.js';
import type { Stream } from '../../../rdd/operation.js';
import { isThenable } from '../../../rdd/records/awaitable.js';
import { Emitter, type Many } from '../../../rdd/records/emitter.js';
import { settled, step, type Flow, type StepContext } from '../../../rdd/records/flow.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { operandsOf, readersOf, type RowCallParams, type TakingCall } from './calls.js';

export interface Group {
  readonly key: unknown;
  /** The rows of each side. */
  readonly sides: unknown[][];
}

type Reducer = (a: unknown, b: unknown) => unknown;

/** The rows of one batch, which must be asked about in order. */
interface GroupedRows {
  startsGroup(row: number): boolean;
  /** 1 for a row of the second of two sides, and otherwise 0. */
  sideOf(row: number): number;
}

/** Follows the keys through a partition's batches. */
export function groupFinder(params: RowCallParams): (batch: Batch) => GroupedRows {
  const [keys, , , sides] = operandsOf(params);
  const comparators = keys.map(({ dataType }) => valueComparator(dataType));
  const last = keys.map((): Value => null);
  let isFirst = true;
  return ({ columns }) => {
    const reads = keys.map(({ dataType, position }) => columnReader(dataType, columns[position]));
    const isSecond = sides && ((columns[sides[0].position] as FixedColumn).values as Uint8Array);
    return {
      startsGroup(row) {
        let starts = isFirst;
        isFirst = false;
        for (let at = 0; at < reads.length; at++) {
          const key = reads[at](row);
          const before = last[at];
          if (key === before || (key !== null && before !== null && comparators[at](key, before) === 0))
            continue;
          last[at] = key;
          starts = true;
        }
        return starts;
      },
      sideOf: (row) => (isSecond && getBit(isSecond, row) ? 1 : 0),
    };
  };
}

/** The groups that end in each batch. With `reduce`, a group holds only the one value that its rows have come to. */
export async function* groupsOf(
  batches: Stream<Batch>,
  params: RowCallParams,
  reduce?: Reducer,
): AsyncGenerator<Group[]> {
  const [keyReader, ...sideReaders] = readersOf(params).slice(0, 3);
  const follow = groupFinder(params);
  let group: Group | undefined;
  for await (const batch of batches) {
    const ended: Group[] = [];
    const grouped = follow(batch);
    const readKey = keyReader(batch);
    const reads = sideReaders.map((reader) => reader(batch));
    for (let row = 0; row < batch.length; row++) {
      if (grouped.startsGroup(row) || !group) {
        if (group) ended.push(group);
        group = { key: readKey(row), sides: reads.map(() => []) };
      }
      const side = grouped.sideOf(row);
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
  function* (
    { name, code, options, take }: TakingCall,
    { inputs, reading }: StepContext<Group>,
  ): Flow<unknown> {
    const f = yield* settled(receive(code as Shipped<(key: unknown, ...sides: unknown[][]) => unknown>));
    const emitter = new Emitter(name, reading, take);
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

export async function* reducedGroups(batches: Stream<Batch>, params: TakingCall): AsyncGenerator<unknown[]> {
  const reduce = await receive(params.code as Shipped<Reducer>);
  for await (const groups of groupsOf(batches, params, reduce))
    yield groups.map(({ key, sides }) => params.take([key, sides[0][0]]));
}
