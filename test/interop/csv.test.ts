import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { runOnBoth } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { createView, optionsClause, READ_CASES, WRITE_CASES, WRITTEN_ROW } from '../datasources/csv/cases.js';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const { folder, write } = scratchFolder();
const session = testSession();
let spark;
let count = 0;

async function expectAgreement(sql, failing = false) {
  const { expected, differences } = await runOnBoth(spark, session, sql);
  expect(differences.join('\n')).toBe('');
  expect(expected.errorClass !== undefined, expected.message).toBe(failing);
}

beforeAll(async () => {
  spark = await startSpark();
  await runOnBoth(spark, session, "SET TIME ZONE 'UTC'");
});
afterAll(() => spark?.stop());

it.each(READ_CASES)('reads %j with %j as Spark does', async (content, options, rows) => {
  await expectAgreement(createView(write(`${count++}.csv`, content), options));
  await expectAgreement('SELECT * FROM cells', rows instanceof RegExp);
});

it.each(WRITE_CASES)('expects what Spark writes with %j', async (options, text) => {
  const path = join(folder, `out-${count++}`);
  const sql = `INSERT OVERWRITE DIRECTORY '${path}' USING csv ${optionsClause(options)} SELECT ${WRITTEN_ROW}`;
  await spark.request('query', { sql });
  const name = readdirSync(path).find((one) => one.startsWith('part'));
  expect(readFileSync(join(path, name), 'utf8')).toBe(text);
});

it.each([{ compression: 'gzip' }, { encoding: 'UTF-16', multiLine: true }, { sep: ';', locale: 'de-DE' }])(
  'writes with %j what Spark reads',
  async (options) => {
    const path = join(folder, `out-${count++}`);
    await session.sql("SELECT id, 'é' || id, id * 1.125 FROM range(20000)").write.options(options).csv(path);
    await expectAgreement(createView(path, { ...options, schema: 'a INT, b STRING, c DECIMAL(9,3)' }));
    await expectAgreement('SELECT count(*), sum(a), max(b), sum(c) FROM cells');
  },
);
