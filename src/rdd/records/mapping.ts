import { receive, type Shipped } from '../closures/ship.js';
import { isThenable, type Awaitable } from './awaitable.js';
import { Emitter, type Many, type Taker } from './emitter.js';
import { settled, step, type Flow, type StepContext } from './flow.js';
import { Pacer } from './pacer.js';

type Mapper<Out> = Shipped<(record: never) => Awaitable<Out>>;

/** The flow of what `f` gives for each record. */
export function* mapped(
  f: (record: never) => unknown,
  { inputs, reading }: StepContext<unknown>,
  take?: Taker<unknown>,
): Flow<unknown> {
  const pacer = new Pacer();
  for (const item of reading.flowOf(inputs[0])) {
    if (!Array.isArray(item) || item.length === 0) {
      yield item;
      continue;
    }
    for (let start = 0; start < item.length;) {
      const results = new Array<unknown>(Math.min(pacer.limit, item.length - start));
      for (let index = 0; index < results.length; index++) {
        const result = f(item[start++] as never);
        const record = isThenable(result) ? yield* reading.wait(result) : result;
        results[index] = take ? take(record) : record;
      }
      yield pacer.pass(results);
    }
  }
}

export const mapRecords = step(
  'records.map',
  function* (shipped: Mapper<unknown>, context: StepContext<unknown>): Flow<unknown> {
    yield* mapped(yield* settled(receive(shipped)), context);
  },
);

export const filterRecords = step(
  'records.filter',
  function* (shipped: Mapper<unknown>, context: StepContext<unknown>): Flow<unknown> {
    const { inputs, reading } = context;
    const f = yield* settled(receive(shipped));
    for (const item of reading.flowOf(inputs[0])) {
      if (!Array.isArray(item)) {
        yield item;
        continue;
      }
      const kept = [];
      for (let index = 0; index < item.length; index++) {
        const result = f(item[index] as never);
        if (isThenable(result) ? yield* reading.wait(result) : result) kept.push(item[index]);
      }
      yield kept;
    }
  },
);

/** The flow of all that `f` gives for each record. */
export function* flatMapped(
  f: (record: never) => Awaitable<Many<unknown>>,
  { inputs, reading }: StepContext<unknown>,
  take?: Taker<unknown>,
): Flow<unknown> {
  const emitter = new Emitter('flatMap', reading, take);
  for (const item of reading.flowOf(inputs[0])) {
    if (!Array.isArray(item)) {
      yield item;
      continue;
    }
    for (let index = 0; index < item.length; index++) {
      const result = f(item[index] as never);
      if (!emitter.tryAdd(result))
        yield* emitter.add(isThenable(result) ? yield* reading.wait(result) : result);
    }
    yield emitter.flush();
  }
}

export const flatMapRecords = step(
  'records.flatMap',
  function* (shipped: Mapper<Many<unknown>>, context: StepContext<unknown>): Flow<unknown> {
    yield* flatMapped(yield* settled(receive(shipped)), context);
  },
);
