// The examples of each page are one module, which is compiled and then run on the built package.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { expect, it } from 'vitest';
import * as firesteel from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { compileErrors } from '../support/compile.js';
import { givens } from './givens.js';
import { pages } from './pages.js';

const { newFolder } = scratchFolder();
/** An example that is a file of the engine names it in its first line. */
const SOURCE_PATH = /^\/\/ (src\/\S+)\.ts\n/;

/** SQL is run statement by statement. */
function codeOf({ language, text }) {
  if (language !== 'sql') return text;
  const statements = text.split(/;.*\n/).filter((statement) => statement.trim());
  return statements.map((sql) => `await spark.sql(${JSON.stringify(sql)}).collectText();\n`).join('');
}

/** An example may take a session and the package's exports for granted. */
function moduleOf(page, examples) {
  const code = examples.map(codeOf).join('');
  const lacks = (name) => !new RegExp(`^(const|class) ${name}\\b|^import .*\\b${name}\\b`, 'm').test(code);
  return [
    `import { ${Object.keys(firesteel).filter(lacks).join(', ')} } from 'firesteel';`,
    "import * as given from 'firesteel';",
    lacks('F') && 'const F = given.functions;',
    lacks('spark') && 'const spark = given.SparkSession.builder().getOrCreate();',
    lacks('sc') && lacks('spark') && 'const sc = spark.sparkContext;',
    givens[page],
    code,
  ]
    .filter(Boolean)
    .join('\n');
}

const isExample = ({ language, text }) => /^(ts|js|sql)$/.test(language) && !SOURCE_PATH.test(text);

const modules = pages.flatMap(({ path: page, blocks }) => {
  const examples = blocks.filter(isExample);
  return examples.length > 0 ? { page, source: moduleOf(page, examples) } : [];
});

const engineFiles = pages
  .flatMap(({ blocks }) => blocks.filter(({ text }) => SOURCE_PATH.test(text)))
  .map(({ text }) => ({ path: SOURCE_PATH.exec(text)[1], source: text }));

it('compiles every example', () => {
  const sources = Object.fromEntries([
    ...modules.map(({ page, source }) => [page.replace('/', '-'), source]),
    ...engineFiles.map(({ path, source }) => [path, source]),
  ]);
  expect(compileErrors(sources)).toEqual([]);
}, 180_000);

it.each(engineFiles)('loads the example $path', async ({ path, source }) => {
  const file = join(newFolder(), 'example.ts');
  const fromItsPlace = (specifier) => JSON.stringify(resolve(dirname(path), specifier.slice(1, -4) + '.ts'));
  writeFileSync(file, source.replace(/(?<=from )'\..*\.js'/g, fromItsPlace));
  expect(Object.values(await import(file))).toEqual([expect.any(Object)]);
});

/** One that names a cluster is only compiled, since running it would call that host. */
const runnable = modules.filter(({ source }) => !/\b(sc|rediss?):\/\//.test(source));

it.each(runnable)('runs the examples of $page', async ({ source }) => {
  const folder = newFolder();
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  for (const [name, target] of [
    ['firesteel', '.'],
    ['apache-arrow', 'node_modules/apache-arrow'],
  ])
    symlinkSync(resolve(target), join(folder, 'node_modules', name), 'junction');
  writeFileSync(join(folder, 'page.mjs'), (await transform(source, { loader: 'ts' })).code);
  const { stderr } = await promisify(execFile)(process.execPath, ['page.mjs'], { cwd: folder });
  expect(stderr).toBe('');
});
