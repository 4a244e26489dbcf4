// A program pays nothing for the tools that it does not use.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/files.js';

/** The shell's command.ts only declares its flags. */
const TOOLS =
  /\/node_modules\/(hono|@hono|@dagrejs|tsx|esbuild|valibot|morphdom)\/|\/src\/(ui\/|cli\/shell\/(?!command\.ts))/;

const { newFolder } = scratchFolder();
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The files that a program loads, with each part of the bundle replaced by its sources. V8's coverage lists them. */
async function sourcesLoadedBy(args) {
  const folder = newFolder();
  await promisify(execFile)(process.execPath, args, { env: { ...process.env, NODE_V8_COVERAGE: folder } });
  const bundle = new URL('../../dist/', import.meta.url).href;
  return readdirSync(folder)
    .flatMap((name) => readJson(join(folder, name)).result)
    .flatMap(({ url }) => (url.startsWith(bundle) ? readJson(`${fileURLToPath(url)}.map`).sources : url));
}

it.each([
  ['importing the package', ['--input-type=module', '--eval', "import 'firesteel'"]],
  ['a query from the command line', ['dist/cli.js', 'sql', 'SELECT 1']],
])('%s loads nothing of the web UI, the shell or the TypeScript loader', async (_, args) => {
  const sources = await sourcesLoadedBy(args);
  expect(sources).toContainEqual(expect.stringContaining('/src/api/session.ts'));
  expect(sources).toContainEqual(expect.stringContaining('/node_modules/fastest-levenshtein/'));
  expect(sources.filter((source) => TOOLS.test(source))).toEqual([]);
});
