import { badArgument, checkFlag, describeValue } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import { pipe } from '../../lineage.js';
import { encodeRecords } from '../../records/codec.js';
import { KeyTable } from '../../records/keyed/key-table.js';
import { countStrata, quotasOf, sampleStrata, type Strata } from '../../records/keyed/strata.js';
import { seedOf } from '../../records/random.js';
import type { Pair, RddBase } from '../base.js';
import type { RecordNode } from '../definition.js';
import type { RDD } from '../rdd.js';

/** A fraction for each key: as a Map, as pairs, or as an object whose property names are the keys. */
export type Fractions<K> = Iterable<Pair<K, number>> | Readonly<Record<string, number>>;

function strataOf(method: string, given: Fractions<unknown>, withReplacement: boolean): Strata {
  const refuse = (what: unknown): Error =>
    badArgument(
      'INVALID_PARAMETER_VALUE',
      `The fractions of ${method}()`,
      'a Map, an object or [key, fraction] pairs',
      what,
    );
  if (typeof given !== 'object' || given === null) throw refuse(given);
  const named = !(Symbol.iterator in given);
  const table = new KeyTable();
  const fractions: number[] = [];
  for (const entry of named ? Object.entries(given) : (given as Iterable<Pair<unknown, number>>)) {
    if (!Array.isArray(entry) || entry.length !== 2) throw refuse(entry);
    const [key, fraction] = entry;
    if (!Number.isFinite(fraction) || fraction < 0 || (fraction > 1 && !withReplacement)) {
      const expected = withReplacement ? 'a number of zero or more' : 'a number from 0 to 1';
      throw badArgument(
        'INVALID_PARAMETER_VALUE',
        `The fraction for the key ${describeValue(key)}`,
        expected,
        fraction,
      );
    }
    if (table.add(key) < fractions.length) {
      throw new SparkError(
        'INVALID_PARAMETER_VALUE',
        `${method}() has two fractions for the key ${describeValue(key)}.`,
      );
    }
    fractions.push(fraction);
  }
  return { method, keys: encodeRecords(table.keys), fractions, named };
}

/** @internal */
export function sampledByKey<Out>(
  rdd: RddBase<unknown>,
  method: 'sampleByKey' | 'sampleByKeyExact',
  withReplacement: boolean,
  fractions: Fractions<unknown>,
  seed: number | undefined,
): RDD<Out> {
  checkFlag('The argument `withReplacement`', withReplacement);
  const strata = strataOf(method, fractions, withReplacement);
  const stratified = { strata, withReplacement, seed: seedOf(seed) };
  return rdd.derive({
    method,
    partitioner: rdd.partitioner,
    async build({ parents, job }) {
      const exact = method === 'sampleByKeyExact';
      const quotas = exact
        ? quotasOf(stratified, await job.scope.collect(pipe(countStrata, strata, parents)))
        : undefined;
      return pipe(sampleStrata, { ...stratified, quotas }, parents) as RecordNode<Out>;
    },
  });
}
