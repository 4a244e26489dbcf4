import { describe, expect, test } from 'vitest';
import { DataFrame } from '../../../src/index.js';
import { printed, sharedSession } from '../support.js';

export const spark = sharedSession();
export const df = spark.sql(`SELECT * FROM VALUES
  ('a', 1, 1.5d, 1.25, date'2020-01-01', true, '1', float(1.5), 1L),
  ('a', 2, double('nan'), NULL, NULL, NULL, 'x', float('nan'), 2L),
  ('b', NULL, NULL, 3.50, date'2020-01-02', false, NULL, NULL, 3L),
  (NULL, 4, 4d, 4.00, date'2020-01-02', true, '3', float(2), 4L)
  t(k, n, d, m, t, b, \`s.x\`, f, id)`);

/** The schema, with `!` after what is not nullable, and then the rows as `show` spells them. */
async function answerOf(result, isUnordered) {
  if (!(result instanceof DataFrame)) return [await result];
  const { fields } = await result.schema();
  const columns = fields.map(
    ({ name, dataType, nullable }) => `${name} ${dataType.simpleString()}${nullable ? '' : '!'}`,
  );
  const lines = (await printed(() => result.show(100, false))).trim().split('\n').slice(3, -1);
  const rows = lines.map((line) => line.split(/ *\|/).slice(1, -1).join(' '));
  return [columns.join(', '), ...(isUnordered ? rows.sort() : rows)];
}

/** A case is a program and PySpark's answer, which may be an error's class. */
export function agrees(topic, cases) {
  describe(topic, () => {
    for (const [program, ...expected] of cases) {
      test(String(program).replace(/__vi\w+\.|^\(\) => /g, ''), async () => {
        const run = async () => answerOf(program(), /group|rollup|cube|crosstab/.test(String(program)));
        expect(await run().catch((error) => [error.errorClass ?? error])).toEqual(expected);
      });
    }
  });
}
