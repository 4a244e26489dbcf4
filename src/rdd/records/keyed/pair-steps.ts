/** Narrow steps that make pairs or take them apart. */
import { receive, type Shipped } from '../../closures/ship.js';
import { isThenable } from '../awaitable.js';
import type { RecordOperation } from '../chunks.js';
import { decodeRecords, type EncodedRecords } from '../codec.js';
import { Emitter, type Many } from '../emitter.js';
import { chunkStep, settled, step, type Flow, type StepContext } from '../flow.js';
import { mapped } from '../mapping.js';
import { asPair, pairOf, type AnyPair } from './blocks.js';
import { sameValue } from './ordering.js';

export interface Applying {
  readonly method: string;
  readonly shipped: Shipped<(argument: never) => unknown>;
}

/** Calls the user's function on a part of each record, and makes a pair of the record and the result. */
function pairingStep(
  name: string,
  argumentOf: (record: unknown, method: string) => unknown,
  join: (record: unknown, result: unknown) => AnyPair,
): RecordOperation<Applying> {
  // Apart from the function below, which would otherwise allocate a scope for every record.
  const joinLater = async (record: unknown, result: PromiseLike<unknown>): Promise<AnyPair> =>
    join(record, await result);
  return step(name, function* ({ method, shipped }: Applying, context: StepContext<unknown>): Flow<unknown> {
    const f = yield* settled(receive(shipped));
    yield* mapped((record: unknown) => {
      const result = f(argumentOf(record, method) as never);
      return isThenable(result) ? joinLater(record, result) : join(record, result);
    }, context);
  });
}

export const keyRecords = pairingStep(
  'keyed.keyBy',
  (record) => record,
  (record, key) => pairOf(key, record),
);

/** Keys each whole pair by a function of its key. */
export const rekeyPairs = pairingStep(
  'keyed.rekey',
  (record, method) => asPair(record, method)[0],
  (record, key) => pairOf(key, record),
);

export const mapPairValues = pairingStep(
  'keyed.mapValues',
  (record, method) => asPair(record, method)[1],
  (record, value) => pairOf((record as AnyPair)[0], value),
);

function* eachWithKey(key: unknown, values: Iterable<unknown>): Generator<AnyPair> {
  for (const value of values) yield pairOf(key, value);
}

async function* eachAwaitedWithKey(key: unknown, values: AsyncIterable<unknown>): AsyncGenerator<AnyPair> {
  for await (const value of values) yield pairOf(key, value);
}

const SHORT_ARRAY = 64;

/** What is not iterable is left for the Emitter to refuse. */
function withKey(key: unknown, values: unknown): Many<unknown> {
  if (Array.isArray(values) && values.length <= SHORT_ARRAY) {
    const pairs = [];
    for (let index = 0; index < values.length; index++) pairs.push(pairOf(key, values[index]));
    return pairs;
  }
  if (typeof values === 'object' && values !== null) {
    if (Symbol.iterator in values) return eachWithKey(key, values as Iterable<unknown>);
    if (Symbol.asyncIterator in values) return eachAwaitedWithKey(key, values as AsyncIterable<unknown>);
  }
  return values as Many<unknown>;
}

export const flatMapPairValues = step(
  'keyed.flatMapValues',
  function* ({ method, shipped }: Applying, { inputs, reading }: StepContext<unknown>): Flow<unknown> {
    const f = yield* settled(receive(shipped));
    const emitter = new Emitter(method, reading);
    for (const item of reading.flowOf(inputs[0])) {
      if (!Array.isArray(item)) {
        yield item;
        continue;
      }
      for (let index = 0; index < item.length; index++) {
        const pair = asPair(item[index], method);
        const result = f(pair[1] as never);
        const pairs = withKey(pair[0], isThenable(result) ? yield* reading.wait(result) : result);
        if (!emitter.tryAdd(pairs)) yield* emitter.add(pairs);
      }
      yield emitter.flush();
    }
  },
);

export const halvePairs = chunkStep('keyed.half', (method: 'keys' | 'values') => {
  const half = method === 'keys' ? 0 : 1;
  return (chunk: unknown[]) => chunk.map((record) => asPair(record, method)[half]);
});

export const lookUpValues = chunkStep('keyed.lookup', (encodedKey: EncodedRecords) => {
  const [key] = decodeRecords(encodedKey);
  return (chunk: unknown[]) =>
    chunk.filter((record) => sameValue(asPair(record, 'lookup')[0], key)).map((pair) => (pair as AnyPair)[1]);
});
