/** The operations on a task of the test's own, which shows what they reserve and spill. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ship } from '../../../src/rdd/closures/ship.js';
import { combinePairs } from '../../../src/rdd/records/keyed/aggregating.js';
import { groupPairs } from '../../../src/rdd/records/keyed/grouping.js';
import { hashOf } from '../../../src/rdd/records/keyed/hashing.js';
import { compareValues } from '../../../src/rdd/records/keyed/ordering.js';
import { sortPairs } from '../../../src/rdd/records/keyed/sorting.js';
import { keyFamilies, spelling } from './keys.js';

function taskWith(limit) {
  const seen = { reserved: 0, files: 0, open: 0, reading: 0, mostReading: 0 };
  const memory = {
    limit,
    tryReserve: (bytes) => seen.reserved + bytes <= limit && ((seen.reserved += bytes), true),
    release: (bytes) => (seen.reserved -= bytes),
    watch() {},
  };
  function spillFile() {
    const written = [];
    seen.files++;
    seen.open++;
    return {
      write: (value) => written.push(value),
      *read() {
        seen.mostReading = Math.max(seen.mostReading, ++seen.reading);
        yield* written;
        seen.reading--;
      },
      close: () => seen.open--,
    };
  }
  return { seen, memory, spillFile, throwIfCancelled() {} };
}

function* inChunks(records) {
  for (let start = 0; start < records.length; start += 50) yield records.slice(start, start + 50);
}

/** Keys that are the same, such as 0 and -0, are spelled alike. */
const spelled = (pairs) => pairs.map(([key, value]) => `${spelling(key)} ${JSON.stringify(value)}`);

async function expectWithAndWithoutSpills(operation, params, inputs, expected) {
  for (const limit of [2 ** 30, 0]) {
    const task = taskWith(limit);
    const records = [];
    for await (const chunk of operation.run(params, inputs.map(inChunks), task)) records.push(...chunk);
    expect(spelled(records)).toEqual(spelled(expected));
    expect(task.seen).toMatchObject({ reserved: 0, open: 0 });
    expect(task.seen.files > 0).toBe(limit === 0);
    expect(task.seen.mostReading).toBeLessThanOrEqual(16);
  }
}

/** `[key, [values of each input]]`, by hash and then by arrival. */
function cogroups(...inputs) {
  const groups = new Map();
  for (const [side, pairs] of inputs.entries()) {
    for (const [key, value] of pairs) {
      if (!groups.has(spelling(key))) groups.set(spelling(key), [key, inputs.map(() => [])]);
      groups.get(spelling(key))[1][side].push(value);
    }
  }
  return [...groups.values()].sort(([a], [b]) => hashOf(a) - hashOf(b));
}

// A bigint has the hash of the equal number.
const families = { ...keyFamilies, colliding: fc.oneof(fc.nat(400), fc.bigInt(0n, 400n)) };

describe.each(['strings', 'mixed', 'colliding'])('whether or not %s spill', (family) => {
  const pairs = (seed, numRuns) =>
    fc.sample(families[family], { seed, numRuns }).map((key, index) => [key, index]);
  const lefts = pairs(3, 4000);
  const rights = pairs(4, 150);

  test.each([true, false])('a sort is stable, ascending: %s', async (ascending) => {
    const expected = lefts.toSorted(([a], [b]) => (ascending ? compareValues(a, b) : compareValues(b, a)));
    await expectWithAndWithoutSpills(sortPairs, { ascending }, [lefts], expected);
  });

  test('values are combined in order', async () => {
    const aggregator = ship({
      createCombiner: (value) => [value],
      mergeValue: (list, value) => (value % 7 ? [...list, value] : Promise.resolve([...list, value])),
      mergeCombiners: async (a, b) => a.concat(b),
    });
    const expected = cogroups(lefts).map(([key, [values]]) => [key, values]);
    await expectWithAndWithoutSpills(combinePairs, { aggregator }, [lefts], expected);
  });

  test('groups come in one order', async () => {
    const inputs = [lefts, rights, lefts.slice(0, 9)];
    await expectWithAndWithoutSpills(groupPairs, { output: 'cogroup' }, inputs, cogroups(...inputs));
  });

  test('a join comes in one order', async () => {
    const orNull = (values) => (values.length > 0 ? values : [null]);
    const expected = cogroups(lefts, rights).flatMap(([key, [ls, rs]]) =>
      orNull(ls).flatMap((l) => orNull(rs).map((r) => [key, [l, r]])),
    );
    await expectWithAndWithoutSpills(groupPairs, { output: 'fullOuterJoin' }, [lefts, rights], expected);
  });
});

test('runs that were merged are merged again in order', async () => {
  const pairs = Array.from({ length: 30_000 }, (_, index) => [(index * 7919) % 1000, index]);
  await expectWithAndWithoutSpills(
    sortPairs,
    { ascending: true },
    [pairs],
    pairs.toSorted(([a], [b]) => a - b),
  );
});

test("a join streams a hot key's product, and lets go of everything when its reader leaves", async () => {
  const side = Array.from({ length: 30_000 }, (_, index) => ['hot', index]);
  const task = taskWith(2 ** 18);
  const chunks = groupPairs.run({ output: 'join' }, [inChunks(side), inChunks(side)], task);
  let value = [];
  while (value.length === 0) ({ value } = await chunks.next());
  expect(value.length).toBeLessThanOrEqual(1024);
  expect(value[1]).toEqual(['hot', [0, 1]]);
  await chunks.return();
  expect(task.seen).toMatchObject({ reserved: 0, open: 0 });
});
