import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runOnBoth } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const { folder } = scratchFolder();
const session = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
let spark;

async function expectAgreement(sql, { failing = false } = {}) {
  const { expected, differences } = await runOnBoth(spark, session, sql);
  expect(differences.join('\n')).toBe('');
  // Two engines that refuse a misspelt query agree too, which would prove nothing.
  expect(expected.errorClass !== undefined, expected.message).toBe(failing);
}

beforeAll(async () => {
  spark = await startSpark();
  await expectAgreement(`CREATE TEMPORARY VIEW shops AS SELECT * FROM VALUES
    (1, 'Harbour', 'north'), (2, 'Old Mill', 'north'), (3, 'Größe', NULL), (4, 'Kiosk', 'south')
    AS t(id, name, region)`);
  await expectAgreement(`CREATE TEMPORARY VIEW sales AS SELECT * FROM VALUES
    (1, 19.99, 3, DATE '2024-01-31'), (1, 0.05, 40, DATE '2024-02-29'), (2, 1250.00, 1, DATE '2023-12-24'),
    (2, NULL, 2, NULL), (3, -7.50, 3, DATE '2024-02-29'), (NULL, 3.33, NULL, DATE '2024-07-01')
    AS t(shop, price, units, day)`);
});
afterAll(() => spark?.stop());

it.each([
  'SELECT price * units, price + 0.001, price - units, -price FROM sales',
  'SELECT price / 7, 1 / price, price % 2, price / units FROM sales',
  'SELECT price * price * price * price * price * price * price FROM sales',
  'SELECT 99999999999999999999.99 * 1000000.000001, 2 / 3.0, 1e0 / 3, 7 div 2',
  'SELECT 9007199254740993 + 2, 3037000499L * 3037000499L, -9223372036854775807 - 1',
  'SELECT CAST(price AS INT), CAST(price AS DECIMAL(5, 1)), CAST(price AS DOUBLE), CAST(day AS STRING) FROM sales',
  "SELECT day + INTERVAL '1' MONTH, day - INTERVAL '90' DAY, extract(year FROM day) FROM sales",
  "SELECT substring(name, 2, 3), name LIKE '%r%', CASE WHEN region = 'north' THEN 1.5 ELSE id END FROM shops",
  'SELECT count(*), count(price), sum(price), avg(price), avg(units), min(day), max(price) FROM sales',
  'SELECT count(*), sum(price), max(day) FROM sales WHERE units > 100',
  'SELECT shop, sum(price * units) AS total FROM sales GROUP BY shop HAVING count(*) > 1 ORDER BY total DESC',
  'SELECT count(DISTINCT units), sum(units) FROM sales',
  'SELECT DISTINCT region FROM shops ORDER BY region',
  'SELECT price FROM sales ORDER BY price DESC NULLS FIRST LIMIT 3',
  'SELECT id % 7 AS k, sum(id), avg(id) FROM range(100000) GROUP BY 1 ORDER BY 1',
  'SELECT name, price FROM shops, sales WHERE id = shop AND units BETWEEN 2 AND 3',
  'SELECT name, count(price) FROM shops LEFT JOIN sales ON id = shop AND price > 1 GROUP BY name',
  'SELECT id, shop FROM shops RIGHT JOIN sales ON id = shop',
  'SELECT id, shop, units FROM shops FULL JOIN sales ON id = shop AND units < 10',
  'SELECT a.id, b.id FROM shops a JOIN shops b ON a.id < b.id',
  'SELECT a.id, b.id FROM shops a JOIN shops b ON a.region <=> b.region',
  'SELECT name FROM shops LEFT ANTI JOIN sales ON id = shop',
  'SELECT name FROM shops WHERE EXISTS (SELECT 1 FROM sales WHERE shop = id AND units <> id)',
  'SELECT name FROM shops WHERE id IN (SELECT shop FROM sales)',
  'SELECT name FROM shops WHERE id NOT IN (SELECT shop FROM sales)',
  'SELECT name FROM shops WHERE id NOT IN (SELECT shop FROM sales WHERE units > 1)',
  'SELECT name, (SELECT count(*) FROM sales WHERE shop = id) AS n FROM shops',
  'SELECT * FROM sales s WHERE price >= (SELECT avg(price) FROM sales WHERE shop = s.shop)',
  'WITH t AS (SELECT shop, sum(units) AS n FROM sales GROUP BY shop) SELECT * FROM t WHERE n = (SELECT max(n) FROM t)',
  'SELECT id FROM shops UNION ALL SELECT price FROM sales',
])('%s', (sql) => expectAgreement(sql));

it.each([
  'SELECT price / (units - 3) FROM sales',
  'SELECT 2147483647 + id FROM shops',
  'SELECT CAST(name AS INT) FROM shops',
  'SELECT CAST(price AS DECIMAL(3, 1)) FROM sales',
  'SELECT prize FROM sales',
  'SELECT shop, units FROM sales GROUP BY shop',
  'SELECT (SELECT id FROM shops)',
  'SELECT * FROM shop',
])('refuses %s', (sql) => expectAgreement(sql, { failing: true }));

describe('files that Spark wrote', () => {
  const columns = `id BIGINT, small SMALLINT, ratio DOUBLE, price DECIMAL(12, 2), huge DECIMAL(30, 4),
    even BOOLEAN, day DATE, moment TIMESTAMP, note STRING`;
  const rows = `SELECT id * 4000000007 AS id, CAST(id % 300 AS SMALLINT) AS small, id / 7 AS ratio,
    CAST(nullif(id % 11, 0) * 1.25 AS DECIMAL(12, 2)) AS price, CAST(id * 1e20BD AS DECIMAL(30, 4)) AS huge,
    id % 2 = 0 AS even, date_add(DATE '1969-06-01', CAST(id AS INT)) AS day,
    timestamp_millis(id * 987654321) AS moment, elt(CAST(id % 4 + 1 AS INT), 'a, b', 'say "é"', NULL, 'x\\\\y') AS note
    FROM range(0, 3000, 1, 3)`;
  const pathOf = (name) => join(folder, name).replaceAll('\\', '/');

  beforeAll(async () => {
    for (const [name, using] of [
      ['parquet', 'parquet'],
      ['csv', 'csv OPTIONS (header true)'],
      ['gzip', "csv OPTIONS (sep '|', compression 'gzip')"],
    ]) {
      await spark.request('query', {
        sql: `INSERT OVERWRITE DIRECTORY '${pathOf(name)}' USING ${using} ${rows}`,
      });
    }
  });

  it.each([
    ['Parquet', `USING parquet OPTIONS (path '${pathOf('parquet')}')`],
    ['CSV as text', `USING csv OPTIONS (path '${pathOf('csv')}')`],
    ['CSV with inference', `USING csv OPTIONS (path '${pathOf('csv')}', header true, inferSchema true)`],
    ['gzipped CSV with a schema', `(${columns}) USING csv OPTIONS (path '${pathOf('gzip')}', sep '|')`],
  ])('reads %s', async (_, definition) => {
    await expectAgreement(`CREATE OR REPLACE TEMPORARY VIEW written ${definition}`);
    await expectAgreement('SELECT * FROM written');
  });

  it('filters and aggregates Parquet', () =>
    expectAgreement(`SELECT note, count(*), sum(price), max(huge) FROM parquet.\`${pathOf('parquet')}\`
      WHERE day >= DATE '1975-01-01' AND small IN (1, 2, 3, 4) GROUP BY note`));
});

describe('tables that Firesteel wrote', () => {
  const flat = `id * 4000000007 AS id, CAST(id AS TINYINT) AS tiny, CAST(id / 7 AS FLOAT) AS ratio,
    CAST(nullif(id % 11, 0) * 1.25 AS DECIMAL(12, 2)) AS price, CAST(id * 1e20BD AS DECIMAL(30, 4)) AS huge,
    id % 2 = 0 AS even, date_add(DATE '1969-12-01', CAST(id AS INT)) AS day,
    timestamp_millis(id * 987654321) AS moment, elt(CAST(id % 3 + 1 AS INT), 'a, b', 'say "é"', NULL) AS note`;
  const nested = `array(id, nullif(id % 3, 0)) AS list, map('k', array(id)) AS lookup,
    if(id % 5 = 0, NULL, named_struct('a', id, 'b', array(named_struct('c', string(id))))) AS record`;

  it.each([
    ['parquet', `${flat}, ${nested}`],
    ['json', `${flat}, ${nested}`],
    ['csv', flat],
  ])('Spark reads the rows of %s', async (format, columns) => {
    const path = join(folder, `ours-${format}`).replaceAll('\\', '/');
    const rows = `SELECT ${columns} FROM range(100)`;
    await session.sql(`CREATE TABLE ours_${format} USING ${format} LOCATION '${path}' AS ${rows}`);
    const { fields } = await session.sql(rows).schema();
    const schema = fields.map(({ name, dataType }) => `${name} ${dataType.simpleString()}`);
    await expectAgreement(
      `CREATE OR REPLACE TEMPORARY VIEW ours (${schema}) USING ${format} OPTIONS (path '${path}')`,
    );
    await expectAgreement('SELECT * FROM ours');
    const stored = await session.sql('SELECT * FROM ours ORDER BY id').collectText();
    expect(stored).toEqual(await session.sql(rows).collectText());
  });
});
