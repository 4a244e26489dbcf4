import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const CLI = 'dist/cli.js';

function firesteel(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('prints a table for each query, lined up and with control characters spelled out', () => {
  const script = `CREATE TEMPORARY VIEW v AS VALUES ('日本;'), ('😀'), ('\\u001b\\n'); SELECT * FROM v; SELECT 1/0 q;`;
  expect(firesteel('sql', script, '--master', 'local[1]', '--conf', 'spark.sql.ansi.enabled=false')).toEqual({
    status: 0,
    stderr: '',
    stdout: `+------+
|col1  |
+------+
|日本; |
|😀    |
|\\x1b\\n|
+------+
+----+
|q   |
+----+
|NULL|
+----+
`,
  });
});

test('leaves out no row and no character', () => {
  const long = 'x'.repeat(100);
  const { stdout } = firesteel('sql', `SELECT '${long}' AS s FROM range(1000)`);
  expect(stdout.split('\n').filter((line) => line === `|${long}|`)).toHaveLength(1000);
});

test('prints a plan as it is', () => {
  expect(firesteel('sql', 'explain SELECT 1').stdout).toMatch(/^== Physical Plan ==\n/);
});

test('stops at an error, which has its place in the script and no stack', () => {
  const { status, stdout, stderr } = firesteel(
    'sql',
    'SELECT 1 AS one;\nSELECT idd FROM range(1);\nSELECT 2 AS two',
  );
  expect(status).toBe(1);
  expect(stdout).toContain('one');
  expect(stdout).not.toContain('two');
  expect(stderr).toBe(`[UNRESOLVED_COLUMN.WITH_SUGGESTION] There is no column \`idd\`. Did you mean \`id\`?
Line 2, column 8:
SELECT idd FROM range(1);
       ^^^
`);
});

test.each([
  [[]],
  [['sql']],
  [['sql', 'SELECT 1', '--conf', 'oops']],
  [['sql', 'SELECT 1', '-f', 'a.sql']],
  [['sql', 'SELECT 1', '--master', 'yarn']],
])('%j is a usage error', (args) => {
  expect(firesteel(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/\S/) });
});

test('a script that is given as the argument gets a hint', () => {
  expect(firesteel('sql', 'a.sql')).toMatchObject({ status: 1, stderr: expect.stringContaining('-f a.sql') });
});

test('--help and --version', () => {
  expect(firesteel('sql', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--conf') });
  expect(firesteel('sql', '--version').stdout.trim()).toBe(
    JSON.parse(readFileSync('package.json', 'utf8')).version,
  );
});

test('a closed pipe is quiet', async () => {
  const child = spawn(process.execPath, [CLI, 'sql', 'SELECT * FROM range(200000)']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
