import { expect, test } from 'vitest';
import { batchFromRows } from '../../src/columnar/builder.js';
import { hashRows } from '../../src/columnar/hash.js';
import { JoinProbe } from '../../src/columnar/join-probe.js';
import { buildJoinTable } from '../../src/columnar/join-table.js';
import { wordOf } from '../../src/columnar/words.js';
import { BIGINT } from '../../src/types/data-type.js';

const column = (keys) =>
  batchFromRows(
    [BIGINT],
    keys.map((key) => [key]),
  );

function probeOf(keys) {
  const probe = new JoinProbe(
    buildJoinTable(column(keys), [{ column: 0, dataType: BIGINT, nullSafe: false }]),
    false,
  );
  const rowsOf = (key) => {
    const rows = [];
    let row = probe.direct
      ? probe.findInteger(wordOf(key, 0), wordOf(key, 1))
      : probe.findHash(hashRows([BIGINT], column([key]).columns, 1)[0]);
    for (; row >= 0; row = probe.next[row]) if (probe.direct || keys[row] === key) rows.push(row);
    return rows;
  };
  return { probe, rowsOf };
}

test.each([
  ['a narrow range', [5, -7, 5, null, 31, 32, 1000], true],
  ['the top of the 32-bit range', [2 ** 31 - 1, 2 ** 31 - 40], true],
  ['the bottom of the 32-bit range', [-(2 ** 31), -(2 ** 31) + 40], true],
  ['no keys', [], true],
  ['a wide range', [0, 2 ** 31 - 1, -(2 ** 31), 0], false],
  ['64-bit keys', [2 ** 32 + 5, 5, 2n ** 62n, 5], false],
])('a table of %s finds exactly the rows of each key', (_, keys, direct) => {
  const { probe, rowsOf } = probeOf(keys);
  expect(probe.direct).toBe(direct);
  expect(probe.hasNullKey).toBe(keys.includes(null));
  const strangers = [6, -8, 1001, 2 ** 32 + 5, 2 ** 31, -(2 ** 31), 2 ** 31 - 1, -(2 ** 31) - 1];
  for (const key of [...keys.filter((key) => key !== null), ...strangers]) {
    expect(rowsOf(key)).toEqual([...keys.keys()].filter((row) => keys[row] === key));
  }
});
