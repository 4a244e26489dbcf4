// INSERT beside files whose dialect inferSchema has detected.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { testSession } from '../../support/sessions.js';
import { rowsOf, scratchTrees } from '../files/support.js';

const { folder, tree } = scratchTrees();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
let count = 0;

describe.each(['TABLE', 'TEMPORARY VIEW'])('a %s', (kind) => {
  async function create(root, more = '') {
    const name = `t${++count}`;
    await spark.sql(
      `CREATE ${kind} ${name} USING csv OPTIONS (path '${root}', header true, inferSchema true${more})`,
    );
    return name;
  }

  it.each([
    ['a;b\nx;1,5\n', '2.25', "sep ';', decimalMark ','", 'x 1.5', 'y 2.25'],
    ['a\tb\nx\t1\n', '2', "sep '\\t'", 'x 1', 'y 2'],
    ['a, b\nx, 1\n', '2', "ignoreLeadingWhiteSpace 'true'", 'x 1', 'y 2'],
    ['a,b\nx,"p""q"\n', `'r"s'`, `escape '"'`, 'x p"q', 'y r"s'],
    ['a,b\nx,31/01/2024\n', "DATE'2024-02-03'", "dateFormat 'd/M/yyyy'", 'x 2024-01-31', 'y 2024-02-03'],
    [
      'a,b\nx,31.01.2024 13:05\n',
      "TIMESTAMP'2024-02-03 04:05:06'",
      "timestampFormat 'd.M.yyyy[ H:mm[:ss[.SSSSSS]]]'",
      'x 2024-01-31 13:05:00',
      'y 2024-02-03 04:05:06',
    ],
  ])('of %j takes rows only with the options that the error names', async (text, value, options, ...rows) => {
    const root = tree({ 'old.csv': text });
    const insert = async (name) => spark.sql(`INSERT INTO ${name} VALUES ('y', ${value})`);
    await expect(insert(await create(root))).rejects.toThrow(`its options: ${options}.`);
    const stated = await create(root, `, ${options}`);
    await insert(stated);
    expect(await rowsOf(spark.table(stated))).toEqual(rows);
  });

  it('takes rows beside a file with a title', async () => {
    const name = await create(tree({ 'old.csv': 'Report\n\na,b\nx,1\n' }));
    await spark.sql(`INSERT INTO ${name} VALUES ('a longer text than the old file has', 2)`);
    expect(await rowsOf(spark.table(name))).toEqual(['a longer text than the old file has 2', 'x 1']);
  });

  it('may be overwritten whole, but not in one partition', async () => {
    const text = 'a;b\nx;1,5\n';
    const whole = await create(tree({ 'old.csv': text }));
    await spark.sql(`INSERT OVERWRITE ${whole} VALUES ('y', 2.25)`);
    expect(await rowsOf(spark.table(whole))).toEqual(['y 2.25']);

    const parted = await create(tree({ 'p=1/old.csv': text }));
    if (kind === 'TABLE') await spark.sql(`MSCK REPAIR TABLE ${parted}`);
    const insert = async () => spark.sql(`INSERT OVERWRITE ${parted} PARTITION (p = 2) VALUES ('y', 2.25)`);
    await expect(insert()).rejects.toThrow(/sep ';'/);
  });
});

it.each([
  ['a STRING', "'1;2;3'", '1;2;3'],
  ['a STRING, b STRING', "'1;2;3', 'x'", '1;2;3 x'],
])('does not take semicolons in the cells of (%s) for separators', async (columns, values, row) => {
  const name = `t${++count}`;
  await spark.sql(`CREATE TABLE ${name} (${columns}) USING csv OPTIONS (inferSchema true)`);
  await spark.sql(`INSERT INTO ${name} VALUES (${values})`);
  expect(await rowsOf(spark.table(name))).toEqual([row]);
});
