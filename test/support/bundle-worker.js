// Vitest's global set-up. A worker starts from a bundle in a tenth of the time that it takes from the sources.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

export default async function bundleWorker() {
  // Under node_modules, so that the bundle finds the packages that it imports.
  const cache = resolve('node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, 'worker-'));
  const common = { bundle: true, splitting: true, format: 'esm', platform: 'node', packages: 'external' };
  await build({ ...common, entryPoints: ['src/worker.ts'], outdir, outExtension: { '.js': '.mjs' } });
  process.env.FIRESTEEL_TEST_WORKER = pathToFileURL(join(outdir, 'worker.mjs')).href;
  const scratch = (process.env.FIRESTEEL_TEST_FOLDER = mkdtempSync(join(tmpdir(), 'firesteel-')));
  return () => [outdir, scratch].forEach((folder) => rmSync(folder, { recursive: true }));
}
