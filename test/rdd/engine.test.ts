import fc from 'fast-check';
import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest';
import { SparkError } from '../../src/common/errors.js';
import { fromPartitions, pipe, shuffle, union } from '../../src/rdd/lineage.js';
import { drain, newCounter, newEngine, source, upTo } from './fixtures/engine.js';
import * as op from './fixtures/operations.js';

const engine = newEngine();
afterAll(() => engine.stop());

const byRemainder = (rdd, partitions) => shuffle(pipe(op.route, partitions, [rdd]), partitions);

describe.each([
  ['on threads', false],
  ['inline', true],
])('%s', (_, inline) => {
  let scope;
  beforeEach(() => void (scope = engine.openScope({ inline })));
  afterEach(() => scope.close());

  describe('lineage', () => {
    test('random lineage gives what plain arrays give', async () => {
      const partitions = fc.array(fc.array(fc.nat(99), { maxLength: 4 }), { maxLength: 4 });
      const step = fc.record({ kind: fc.nat(2), n: fc.integer({ min: 1, max: 4 }), other: fc.nat() });
      const property = fc.asyncProperty(partitions, fc.array(step, { maxLength: 6 }), async (data, steps) => {
        const made = [{ rdd: fromPartitions(data), model: data }];
        for (const { kind, n, other } of steps) {
          const { rdd, model } = made.at(-1);
          const earlier = made[other % made.length];
          made.push(
            [
              { rdd: pipe(op.add, n, [rdd]), model: model.map((part) => part.map((x) => x + n)) },
              { rdd: union([rdd, earlier.rdd]), model: [...model, ...earlier.model] },
              {
                rdd: byRemainder(rdd, n),
                model: upTo(n).map((p) => model.flat().filter((x) => x % n === p)),
              },
            ][kind],
          );
        }
        const { rdd, model } = made.at(-1);
        expect(await scope.collect(pipe(op.gather, null, [rdd]))).toEqual(model);
        expect(await drain(scope.stream(rdd))).toEqual(model.flat());
      });
      await fc.assert(property, { seed: 1, numRuns: 100 });
    });

    test('no partitions are legal everywhere', async () => {
      const none = fromPartitions([]);
      for (const rdd of [none, union([]), pipe(op.add, 1, [none]), shuffle(none, 0), shuffle(none, 3)]) {
        expect(await scope.collect(rdd)).toEqual([]);
        expect(await drain(scope.stream(rdd))).toEqual([]);
      }
    });

    test('an operation zips its parents, which may be the same', async () => {
      const left = fromPartitions([[1], [2]]);
      const zipped = pipe(op.gather, null, [left, pipe(op.add, 10, [left]), left]);
      expect(await scope.collect(zipped)).toEqual([
        [1, 11, 1],
        [2, 12, 2],
      ]);
    });

    test('an operation under a union sees its own partition numbers', async () => {
      const indices = source(op.partitionIndex, null, 2);
      expect(await scope.collect(union([indices, indices]))).toEqual([0, 1, 0, 1]);
    });

    test('an abandoned input is closed and an unread one never starts', async () => {
      const [made, closed] = [newCounter(), newCounter()];
      const endless = source(op.produce, { made, closed });
      await scope.collect(pipe(op.first, null, [endless, source(op.fail, 'spark')]));
      expect([made[0], closed[0]]).toEqual([1, 1]);
    });

    test('lineage may be deeper than the stack', async () => {
      let chain = fromPartitions([[0, 1]]);
      let nested = chain;
      for (let i = 0; i < 20_000; i++) chain = pipe(op.add, 1, [chain]);
      expect(await scope.collect(pipe(op.first, null, [chain]))).toEqual([20_000]);
      for (let i = 0; i < 20_000; i++) nested = union([nested, fromPartitions(i % 20 ? [] : [[i]])]);
      expect(await scope.collect(nested)).toHaveLength(1002);
    });

    test('thousands of stages may follow each other', async () => {
      let rdd = fromPartitions([[5]]);
      for (let i = 0; i < 3000; i++) rdd = byRemainder(rdd, 1);
      expect(await scope.collect(rdd)).toEqual([5]);
    });

    test('the driver keeps its data, and results outlive the scope', async () => {
      const array = new Int32Array([1, 2, 3]);
      const results = await scope.collect(fromPartitions([[array, array.subarray(1)]]));
      scope.close();
      expect([array, ...results].map((view) => [...view].join())).toEqual(['1,2,3', '1,2,3', '2,3']);
    });
  });

  describe('shuffles', () => {
    test('the map stage runs once, however it is read', async () => {
      const runs = newCounter();
      const shuffled = byRemainder(pipe(op.count, { runs }, [fromPartitions([[1, 2], [3], [4]])]), 2);
      const [once, twice] = await Promise.all([
        scope.collect(shuffled),
        scope.collect(union([shuffled, byRemainder(shuffled, 1)])),
      ]);
      expect(once).toEqual([2, 4, 1, 3]);
      expect(twice).toEqual([...once, ...once]);
      expect(await drain(scope.stream(shuffled))).toEqual(once);
      expect(runs[0]).toBe(3);
    });

    test('a map stage survives the failure of one of the jobs that wait for it', async () => {
      const [runs, gate] = [newCounter(), newCounter()];
      const shared = byRemainder(pipe(op.count, { runs, gate, until: 1 }, [fromPartitions([[1]])]), 1);
      const survivor = scope.collect(shared);
      await expect(scope.collect(union([shared, shuffle(source(op.fail, 'spark'), 1)]))).rejects.toThrow();
      Atomics.store(gate, 0, 1);
      expect(await survivor).toEqual([1]);
      expect(runs[0]).toBe(1);
    });

    test('independent stages run at the same time', async () => {
      const runs = newCounter();
      const side = (n) => byRemainder(pipe(op.count, { runs, until: 2 }, [fromPartitions([[n]])]), 1);
      expect(await scope.collect(union([side(1), side(2)]))).toEqual([1, 2]);
    });

    test('order holds across many pages', async () => {
      const map = source(op.produce, { chunks: 60, bytes: 256 * 1024 }, 2);
      const chunks = await scope.collect(shuffle(pipe(op.scatter, 3, [map]), 3));
      const expected = upTo(3).flatMap((p) => [...upTo(60), ...upTo(60)].filter((n) => n % 3 === p));
      expect(chunks.map((chunk) => chunk[0])).toEqual(expected);
      expect(chunks.map((chunk) => chunk.at(-1))).toEqual(expected);
    });

    test('a chunk routed outside the shuffle is an error', async () => {
      const stray = shuffle(fromPartitions([[{ partition: 2, chunk: 1 }]]), 2);
      await expect(scope.collect(stray)).rejects.toThrow('partition 2 of 2');
    });
  });

  describe('broadcasts', () => {
    test('a handle works anywhere in the parameters', async () => {
      const value = { table: new Map([['a', new Float64Array([1.5])]]) };
      const rdd = source(op.readBroadcast, { nested: [scope.broadcast(value)] }, 2);
      expect(await scope.collect(rdd)).toEqual([value, value]);
    });

    test('values and parameters reach each thread once, and their shared memory is not copied', async () => {
      const value = { copies: new Int32Array(new SharedArrayBuffer(4096), 64, 1) };
      const params = { handle: scope.broadcast(value), copies: newCounter() };
      const rdd = source(op.countCopies, params, 20);
      await scope.collect(rdd);
      await scope.collect(rdd);
      for (const { copies } of [value, params]) expect(copies[0]).toBeOneOf(inline ? [1] : [1, 2]);
    });

    test("another scope's handle is an error", async () => {
      const other = engine.openScope({ inline });
      const rdd = source(op.readBroadcast, { nested: [other.broadcast(1)] });
      await expect(scope.collect(rdd)).rejects.toThrow('another job scope');
      other.close();
    });
  });

  describe('streams', () => {
    test('endless partitions run a bounded way ahead, let other jobs by, and stop with the loop', async () => {
      const [made, closed] = [newCounter(), newCounter()];
      let taken = 0;
      for await (const chunk of scope.stream(source(op.produce, { bytes: 2 ** 20, made, closed }, 100))) {
        expect(chunk[0]).toBe(taken);
        expect(await scope.collect(fromPartitions([[1], [2], [3]]))).toEqual([1, 2, 3]);
        expect(made[0] - ++taken).toBeLessThanOrEqual(inline ? 1 : 20);
        if (taken === 30) break;
      }
      await op.reach(closed, inline ? 1 : 4);
    });

    test('long partitions arrive whole and in order', async () => {
      const chunks = await drain(scope.stream(source(op.produce, { chunks: 1200 }, 5)));
      expect(chunks.map((chunk) => chunk[0])).toEqual(upTo(5).flatMap(() => upTo(1200)));
    });

    test('chunks may have a buffer in common', async () => {
      const chunks = await drain(scope.stream(source(op.encode, { chunks: 3, bytes: 2 ** 20 })));
      expect(chunks.map(({ chunk }) => chunk.dictionary.data.at(-1))).toEqual([7, 7, 7]);
    });

    test('a failure ends the loop', async () => {
      const rdd = union([fromPartitions([[1]]), source(op.fail, 'spark')]);
      await expect(drain(scope.stream(rdd))).rejects.toThrow('DIVIDE_BY_ZERO');
    });
  });

  describe('failure and cancellation', () => {
    const endless = (params) => pipe(op.sum, null, [source(op.produce, params)]);

    test('a SparkError arrives whole, also from a map stage', async () => {
      const error = await scope.collect(shuffle(source(op.fail, 'spark'), 2)).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(SparkError);
      expect([error.errorClass, error.reason, error.cause.message]).toEqual([
        'DIVIDE_BY_ZERO',
        'No dividing by zero.',
        'deeper',
      ]);
      expect(error.origin).toEqual({ text: 'SELECT 1 / 0', start: 7, end: 12 });
    });

    test('any other error is the cause, with its type, message, code and stack', async () => {
      const { cause: error } = await scope.collect(source(op.fail, 'plain')).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(RangeError);
      expect([error.message, error.code]).toEqual(['out of range', 'E_RANGE']);
      expect(error.stack).toContain('operations.ts');
    });

    test("the first failure cancels the job's other tasks", async () => {
      const [made, closed] = [newCounter(), newCounter()];
      const failing = pipe(op.count, { runs: newCounter(), gate: made, until: 1 }, [
        source(op.fail, 'spark'),
      ]);
      const rdd = union([shuffle(endless({ made, closed }), 1), shuffle(failing, 1)]);
      await expect(scope.collect(rdd)).rejects.toThrow('DIVIDE_BY_ZERO');
      await op.reach(closed, 1);
    });

    test('a signal stops running tasks and later jobs with its reason', async () => {
      const [made, closed] = [newCounter(), newCounter()];
      const controller = new AbortController();
      const signalled = engine.openScope({ inline, signal: controller.signal });
      const job = signalled.collect(endless({ made, closed }));
      await op.reach(made, 1);
      controller.abort('enough');
      await expect(job).rejects.toBe('enough');
      await op.reach(closed, 1);
      const late = engine.openScope({ inline, signal: controller.signal });
      await expect(late.collect(fromPartitions([]))).rejects.toBe('enough');
      await expect(drain(late.stream(fromPartitions([[1]])))).rejects.toBe('enough');
    });

    test('closing a scope cancels its jobs and no others', async () => {
      const [made, closed] = [newCounter(), newCounter()];
      const doomed = engine.openScope({ inline });
      const job = doomed.collect(endless({ made, closed }));
      const other = scope.collect(pipe(op.count, { runs: closed, until: 2 }, [fromPartitions([[1]])]));
      await op.reach(made, 1);
      doomed.close();
      await expect(job).rejects.toThrow('SPARK_JOB_CANCELLED');
      expect(await other).toEqual([1]);
    });

    test('an inner scope can end before its outer one, but not after it', async () => {
      const [early, late] = [scope.openInner(), scope.openInner()];
      const rdd = fromPartitions([[1]]);
      early.close();
      expect([await scope.collect(rdd), await late.collect(rdd)]).toEqual([[1], [1]]);
      scope.close();
      await expect(late.collect(rdd)).rejects.toThrow('SPARK_JOB_CANCELLED');
    });

    test('stopping the engine rejects running and later jobs', async () => {
      const stopping = newEngine('local');
      const made = newCounter();
      const job = stopping.openScope({ inline }).collect(endless({ made }));
      await op.reach(made, 1);
      await Promise.all([expect(job).rejects.toThrow('has been stopped'), stopping.stop()]);
      const late = stopping.openScope({ inline });
      await expect(late.collect(fromPartitions([[1]]))).rejects.toThrow('has been stopped');
    });
  });
});

test('parents of unequal length cannot be zipped', () => {
  expect(() => pipe(op.gather, null, [fromPartitions([[1]]), fromPartitions([])])).toThrow('[1, 0]');
});

test('the master sets the number of threads', () => {
  expect(['local', 'local[7]'].map((master) => newEngine(master).parallelism)).toEqual([1, 7]);
  expect(newEngine('local[*]').parallelism).toBeGreaterThan(0);
});

test.each(['yarn', 'local[0]', 'local[]', 'local[2,0]', 'spark://host:7077'])('%s is no master', (master) => {
  expect(() => newEngine(master)).toThrow(`[INVALID_CONF_VALUE] '${master}' is no value for spark.master`);
});
