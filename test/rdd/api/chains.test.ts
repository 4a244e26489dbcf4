import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyChain, chains } from './chains.js';
import { ascending, partitionsOf, testContext } from './support.js';

const actions = {
  count: [(rdd) => rdd.count(), (all) => all.length],
  sum: [(rdd) => rdd.sum(), (all) => all.reduce((a, b) => a + b, 0)],
  top: [(rdd) => rdd.top(3), (all) => ascending(all).reverse().slice(0, 3)],
  takeOrdered: [(rdd) => rdd.takeOrdered(9), (all) => ascending(all).slice(0, 9)],
  isEmpty: [(rdd) => rdd.isEmpty(), (all) => all.length === 0],
  treeAggregate: [(rdd) => rdd.treeAggregate(0, Math.max, Math.max, 3), (all) => Math.max(0, ...all)],
  takeSample: [async (rdd) => ascending(await rdd.takeSample(false, 1e6)), ascending],
};

describe.each([
  ['inline', {}, 200, 1],
  ['inline', { 'spark.driver.memory': '1k' }, 50, 2],
  ['local[2]', {}, 60, 3],
])('on %s with %o', (master, settings, numRuns, seed) => {
  const sc = testContext(master, settings);

  test('random chains of operations agree with plain array code', async () => {
    const property = fc.asyncProperty(
      chains,
      fc.constantFrom(...Object.keys(actions)),
      fc.nat(40),
      async (chain, action, count) => {
        const { rdd, parts, placed } = applyChain(sc, chain);
        const taken = await rdd.take(count);
        const actual = await partitionsOf(rdd);
        if (placed) expect(actual).toEqual(parts);
        else expect(ascending(actual.flat())).toEqual(ascending(parts.flat()));
        expect(taken).toEqual(actual.flat().slice(0, count));
        const [onRdd, onArray] = actions[action];
        expect(await onRdd(rdd)).toEqual(onArray(parts.flat()));
      },
    );
    await fc.assert(property, { numRuns, seed });
  });
});
