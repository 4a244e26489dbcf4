import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { Terminal } from '../support/terminal.js';

const SUBMIT = [resolve('dist/cli.js'), 'submit', '--master', 'local[1]'];
const { write } = scratchFolder();
let count = 0;

function project(files: Record<string, string>): string {
  const name = String(++count);
  for (const [path, text] of Object.entries(files)) write(`${name}/${path}`, text);
  return realpathSync(dirname(write(`${name}/.keep`)));
}

function submit(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...SUBMIT, ...args], {
    cwd,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

const printed = (stdout: string) => ({ status: 0, stdout: `${stdout}\n`, stderr: '' });

const IMPORT = "import { SparkSession, functions as F } from 'firesteel';";
const REQUIRE = "const { SparkSession, functions: F } = require('firesteel');";
const START = 'const spark = SparkSession.builder().getOrCreate();';
const JOB = `${START}
  const [mapped] = await spark.sparkContext.parallelize([1]).map((x) => twice(x)).collect();
  const [{ v }] = await spark.range(2, 3).select(F.udf(twice, 'int')(F.col('id')).as('v')).collect();
  console.log(mapped, v, spark.conf.get('spark.app.name'), spark.conf.get('spark.master'));`;
const IN_MAIN = `if (require.main === module && __dirname) (async () => { ${JOB} })();`;
const HELPER = 'enum K { Two = 2 }\nexport default (x: number): number => x * K.Two;';
const TYPED = `${IMPORT} import twice from './helper.js';`;
const TWICE = 'const twice = (x) => x * 2;';

describe('without node_modules, closures and UDFs run from', () => {
  test.each([
    ['app.ts', undefined, TYPED + JOB],
    ['app.ts', 'module', TYPED + JOB],
    ['app.ts', 'commonjs', TYPED + IN_MAIN],
    ['app.mts', 'commonjs', TYPED + JOB],
    ['app.cts', 'module', IMPORT + TWICE + IN_MAIN],
    ['app.js', 'commonjs', IMPORT + TWICE + JOB],
    ['app.js', undefined, REQUIRE + TWICE + IN_MAIN],
    ['app.mjs', undefined, IMPORT + TWICE + JOB],
    ['app.cjs', 'module', REQUIRE + TWICE + IN_MAIN],
  ])('%s in a package of type %s', (name, type, source) => {
    const manifest = type && { 'package.json': JSON.stringify({ type }) };
    const folder = project({ [name]: source, 'helper.ts': HELPER, ...manifest });
    expect(submit(folder, name)).toEqual(printed(`2 4 ${name} local[1]`));
  });
});

test('an imported file may await at its top level, and a task may import TypeScript', () => {
  const folder = project({
    'helper.ts': HELPER,
    'job.ts': `${IMPORT} ${START}
      export const result = await spark.sparkContext.parallelize([4]).mapPartitions(async (xs) => {
        const { half } = await import('./half.ts');
        return [...xs].map(half);
      }).collect();`,
    'half.ts': 'export const half = (x: number): number => x / 2;',
    'app.ts': "import { result } from './job'; console.log(result);",
  });
  expect(submit(folder, 'app.ts')).toEqual(printed('[ 2 ]'));
});

test('code beats flags, which beat the file, in every session of the application’s own copy', () => {
  const folder = project({
    'my.conf': 'spark.app.name file\nspark.sql.shuffle.partitions 3\nspark.task.maxFailures 9',
    'app.ts': `${IMPORT}
      const keys = ['spark.app.name', 'spark.sql.shuffle.partitions', 'spark.task.maxFailures'];
      for (const builder of [SparkSession.builder().appName('code'), SparkSession.builder()]) {
        const { conf } = builder.create();
        console.log(keys.map((key) => conf.get(key)).join());
      }
      console.log(require.resolve('firesteel'));`,
  });
  const copy = join(folder, 'node_modules/firesteel');
  for (const name of ['dist', 'package.json']) cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const flags = ['--properties-file', 'my.conf', '--name', 'flag', '-c', 'spark.sql.shuffle.partitions=5'];
  expect(submit(folder, ...flags, 'app.ts')).toEqual(printed(`code,5,9\nflag,5,9\n${copy}/dist/index.js`));
});

test('the arguments after the file, and the exit code, are the application’s', () => {
  const folder = project({ 'app.mjs': 'console.log(process.argv.slice(1).join()); process.exitCode = 7;' });
  expect(submit(folder, 'app.mjs', '--help', '--class', '--', 'a b')).toEqual({
    ...printed(`${folder}/app.mjs,--help,--class,--,a b`),
    status: 7,
  });
});

test.each([
  ['', [null, 'SIGTERM']],
  ["process.on('SIGTERM', () => process.exit(5));", [5, null]],
])('a signal reaches the application: %s', async (handler, ending) => {
  const cwd = project({ 'app.mjs': `${handler} setInterval(() => {}, 1000); console.log('ready');` });
  const child = spawn(process.execPath, [...SUBMIT, 'app.mjs'], { cwd });
  await once(child.stdout, 'data');
  child.kill();
  expect(await once(child, 'exit')).toEqual(ending);
});

describe('an uncaught error', () => {
  const run = (line: string) =>
    submit(project({ 'app.ts': `${IMPORT}\ninterface Gone {}\n${START}\n${line}` }), 'app.ts');

  test.each([
    ["await spark.sql('SELECT idd FROM range(1)').show();", 'UNRESOLVED_COLUMN'],
    ["await spark.sparkContext.range(0, 1).map(() => { throw new Error('boom'); }).count();", 'boom'],
    ['JSON.parse("{");', 'SyntaxError'],
    ['const x: = 1;', 'Unexpected "="'],
  ])('shows the TypeScript line %s', (line, message) => {
    const { status, stderr } = run(line);
    expect(status).toBe(1);
    expect(stderr.split('\n').slice(0, 2)).toEqual([expect.stringMatching(/app\.ts:4$/), line]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/chunks|node:internal/);
  });

  test('goes to the application’s handler', () => {
    const line =
      "process.on('uncaughtException', (error) => console.log(error.message)); await 1; throw Error('x');";
    expect(run(line)).toEqual(printed('x'));
  });

  test('is also an await that never ends', () => {
    expect(run('await new Promise(() => {});').status).toBe(13);
  });
});

test.each([
  [['none.ts'], 'Cannot run none.ts: no such file or directory.'],
  [['app.py'], 'an application ends in one of .ts'],
  [['--class', 'Main', 'app.py'], '--class has no meaning in Firesteel.'],
  [['--jars=a.jar', 'app.py'], 'Install libraries with npm'],
  [['--deploy-mode', 'cluster', 'app.py'], '--deploy-mode cluster has no meaning'],
])('%j is a usage error', (args, message) => {
  expect(submit(project({ 'app.py': '' }), ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('--verbose gives each setting’s source, and warnings are plain', () => {
  const flags = ['-v', '--deploy-mode', 'client', '-c', 'my.password=hunter2', '-c', 'spark.mastr=local'];
  const { status, stderr } = submit(project({ 'app.mjs': '' }), ...flags, 'app.mjs');
  expect(status).toBe(0);
  expect(stderr).toContain('spark.master=local[1] (from --master)');
  expect(stderr).toMatch(/^Warning: --conf: .* Did you mean `spark.master`\?$/m);
  expect(stderr).not.toContain('hunter2');
});

test('on a terminal a long job has a progress bar, and Ctrl-C ends it', async () => {
  const cwd = project({
    'app.ts': `${IMPORT} ${START} await spark.sparkContext.range(0, 2).map(() => { for (;;); }).count();`,
  });
  const terminal = new Terminal([process.execPath, ...SUBMIT, 'app.ts'], { cwd });
  onTestFinished(() => terminal.close());
  await terminal.waitFor('[Stage ');
  terminal.press('C-c');
  expect(await terminal.exitCode()).toBe(130);
});
