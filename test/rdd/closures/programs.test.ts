import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { buildSync, transformSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../../support/files.js';

const { folder, write } = scratchFolder();
const fixtures = resolve('test/rdd/closures/fixtures');
const program = readFileSync(join(fixtures, 'program.js'), 'utf8');
const helpers = readFileSync(join(fixtures, 'helpers.js'), 'utf8');
const THROW = "throw new RangeError('too far');";
const throwingLine = program.split('\n').findIndex((line) => line.includes(THROW)) + 1;

const expected = {
  data: [3, 'one', true, 1970, true, 2.5, true],
  helpers: [120, true, 7, 'HELLO!'],
  builtIns: ['c.txt', 'a/b', '900150', true],
  packages: [
    'esm on a worker',
    'cjs on a worker',
    'esm on a worker',
    'cjs on a worker',
    'esm on a worker',
    true,
  ],
  loadedInside: ['esm on a worker', 'c'],
  classes: [25, 'square 25', 2, [5], 'shape', true, true, 6],
  backOnDriver: [true, 9],
  laterClosure: [true, 'cm'],
  lexicalThis: [10],
  refused: '`holder.pending` is a Promise',
};

async function outcomeOf(...command) {
  const options = { cwd: folder, env: { PATH: process.env.PATH, NO_COLOR: '1' } };
  const { stdout } = await promisify(execFile)(process.execPath, command, options);
  expect(stdout.match(/^started$/gm)).toHaveLength(1);
  return JSON.parse(/^\{.*/m.exec(stdout)[0]);
}

async function expectToWork(command, file, differences = {}) {
  const { failure, ...results } = await outcomeOf(...command);
  expect(results).toEqual({ ...expected, ...differences });
  expect(failure).toContain('too far');
  expect(failure).toContain(`${file}:${throwingLine}`);
  expect(failure).toContain('throw new RangeError(');
}

beforeAll(() => {
  const state = "const where = () => (isMainThread ? 'the driver' : 'a worker'), place = where();";
  const body = (kind) => `${state} const hidden = new WeakMap();
    function origin() { return hidden && '${kind} on ' + place; }
    class Money { constructor(n) { this.n = n; } origin() { return origin(); } }`;
  write('package.json', '{ "type": "module" }');
  write('node_modules/esm-package/package.json', '{ "type": "module", "exports": "./index.js" }');
  write(
    'node_modules/esm-package/index.js',
    `import { isMainThread } from 'node:worker_threads'; ${body('esm')}
    export { origin, Money }; export default { hidden, origin };`,
  );
  write(
    'node_modules/cjs-package/index.js',
    `const { isMainThread } = require('node:worker_threads'); ${body('cjs')}
    module.exports = { hidden, origin, Money };`,
  );
  // An installed copy of the package, as users have it.
  cpSync('dist', join(folder, 'node_modules/firesteel/dist'), {
    recursive: true,
    filter: (path) => !path.includes('types'),
  });
  cpSync('package.json', join(folder, 'node_modules/firesteel/package.json'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules/firesteel/node_modules'), 'junction');
  mkdirSync(join(folder, 'out'));
  write('helpers.js', helpers);
  write('program.js', `${program}\nmain();`);
});

test.concurrent('an ES module', () => expectToWork(['program.js'], 'program.js'));

test.concurrent('CommonJS', async () => {
  write('helpers.cjs', transformSync(helpers, { format: 'cjs' }).code);
  const required = program
    .replace(/^import (?:\* as )?(.*) from (.*);$/gm, 'const $1 = require($2);')
    .replace('const esmDefault =', 'const { default: esmDefault } =')
    .replace("(await import('node:path'))", "require('node:path')")
    .replace('helpers.js', 'helpers.cjs')
    .replace('export ', '');
  write('program.cjs', `${required}\nmain();`);
  await expectToWork(['program.cjs'], 'program.cjs');
});

test.concurrent.each(['module', 'commonjs'])('tsx in a package of type %s', async (type) => {
  write(`${type}/package.json`, JSON.stringify({ type }));
  write(`${type}/helpers.ts`, helpers);
  write(`${type}/typed.ts`, `${program}\nmain() satisfies Promise<void>;`);
  await expectToWork([resolve('node_modules/tsx/dist/cli.mjs'), `${type}/typed.ts`], 'typed.ts');
});

test.concurrent('vitest', async () => {
  write('program.test.ts', `${program}\ntest('the program', main, 60_000);`);
  const command = [
    resolve('node_modules/vitest/vitest.mjs'),
    'run',
    '--globals',
    '--disable-console-intercept',
  ];
  await expectToWork(command, 'program.test.ts');
});

test.concurrent('a minified bundle', async () => {
  buildSync({
    entryPoints: [join(folder, 'program.js')],
    outfile: join(folder, 'out/bundle.js'),
    ...{ bundle: true, minify: true, sourcemap: true, format: 'esm', platform: 'node', packages: 'external' },
  });
  await expectToWork(['out/bundle.js'], 'program.js', {
    refused: expect.stringMatching(/^`\w+\.pending` is a Promise/),
  });
});

test.concurrent('a later program reads the instances in an object file', async () => {
  const start = `import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().master('local[1]').getOrCreate(), sc = spark.sparkContext;
    console.log('started');`;
  const point =
    'const unit = 10; class Point { constructor(x) { this.x = x; } get far() { return this.x * unit; } }';
  const script = (name, code) => outcomeOf(write(name, `${start} ${code}; await spark.stop();`));
  await script(
    'save.js',
    `${point} await sc.range(1, 3).map((x) => new Point(x)).saveAsObjectFile('points'); console.log('{}')`,
  );
  const print = (f) =>
    `console.log(JSON.stringify({ found: await sc.objectFile('points').map(${f}).collect() }))`;
  expect(await script('without.js', print('(p) => p.far'))).toEqual({ found: [10, 20] });
  expect(await script('with.js', point + print('(p) => p instanceof Point'))).toEqual({
    found: [true, true],
  });
});
