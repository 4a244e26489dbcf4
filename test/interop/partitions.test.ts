import { afterAll, beforeAll, expect, it } from 'vitest';
import { runOnBoth } from '../../scripts/peers/outcomes.js';
import { startSpark } from '../../scripts/peers/spark.js';
import { scratchTrees, TYPED_VALUES } from '../datasources/files/support.js';
import { testSession } from '../support/sessions.js';

const { tree } = scratchTrees();
const session = testSession();
let spark;

beforeAll(async () => {
  spark = await startSpark();
});
afterAll(() => spark?.stop());

async function expectAgreement(sql, { failing = false } = {}) {
  const { expected, differences } = await runOnBoth(spark, session, sql);
  expect(differences.join('\n')).toBe('');
  expect(expected.errorClass !== undefined, expected.message).toBe(failing);
}

const view = (path, schema = '', options = '') =>
  `CREATE OR REPLACE TEMPORARY VIEW v ${schema} USING json OPTIONS (path '${path}' ${options})`;

async function expectSameRows(...definition) {
  await expectAgreement(view(...definition));
  await expectAgreement('SELECT * FROM v');
}

it.each(TYPED_VALUES)('types %j', (names) => expectSameRows(tree(names.map((name) => `p=${name}`))));

it.each([
  [['y=1/m=1', 'y=1/m=2', 'y=2/m=1']],
  [['a=5/q=1']],
  [['a%3Db=1', '_temporary/p=1']],
  [['_p=1']],
  [['', 'p=1']],
  [['', 'inner']],
  [['p=1/x', 'p=2/y']],
  [['p=1/x/q=2']],
  [['x/p=1']],
])('finds the partitions of %j', (folders) => expectSameRows(tree(folders)));

it.each([
  [['p=1', 'q=2']],
  [['p=1', 'p=2/q=1']],
  [['p=1', 'other']],
  [['x/p=1', 'y/p=2']],
  [['p=1/p=2']],
  [['p=x'], '(a INT, p INT)'],
])('refuses %j', (folders, schema) => expectAgreement(view(tree(folders), schema), { failing: true }));

const root = tree(['y=1/m=01', 'y=1/m=02', 'y=2/m=01']);

it.each([
  ['/y=1', '', ''],
  ['/*/*/*.json', '', ''],
  ['/y=*', '', `, basePath '${root}'`],
  ['/y=1/m=01/rows.json', '', `, basePath '${root}'`],
  ['', '', ', recursiveFileLookup true'],
  ['', '', ", pathGlobFilter 'r[a-z]ws.{json,csv}', modifiedAfter '2020-01-01T00:00:00'"],
  ['', '(M STRING, b INT)', ''],
  ['', '(y DOUBLE)', ''],
])('reads %j with %j%s', (inner, schema, options) => expectSameRows(root + inner, schema, options));

it('says where rows come from', () =>
  expectAgreement(`SELECT *, _metadata, input_file_name(), input_file_block_start(), input_file_block_length()
    FROM json.\`${tree(['p=a b%2Fé'])}\``));
