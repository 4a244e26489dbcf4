import { expect, test } from 'vitest';
import { batchFromRows } from '../../src/columnar/builder.js';
import { scatter } from '../../src/physical/operations/scatter.js';
import { STRING } from '../../src/types/data-type.js';

const [ROWS, BATCHES, PARTITIONS] = [1000, 20, 10];
const megabyte = batchFromRows([STRING], new Array(ROWS).fill(['x'.repeat(1024)]));

/** The most rows that were read and not yet given. */
async function mostWaiting(limit) {
  const memory = { limit, tryReserve: () => true, release: () => {} };
  let [waiting, most] = [0, 0];
  function* input() {
    for (let batch = 0; batch < BATCHES; batch++) {
      most = Math.max(most, (waiting += ROWS));
      yield megabyte;
    }
  }
  const inTurn = () => new Int32Array(ROWS).map((_, row) => row % PARTITIONS);
  for await (const { chunk } of scatter([STRING], PARTITIONS, input(), { memory }, inTurn))
    waiting -= chunk.length;
  expect(waiting).toBe(0);
  return most;
}

test("rows wait to fill their partitions' batches only while there is memory", async () => {
  expect(await mostWaiting(2 ** 30)).toBe(ROWS * BATCHES);
  expect(await mostWaiting(2 ** 20)).toBeLessThanOrEqual(ROWS * 5);
});
