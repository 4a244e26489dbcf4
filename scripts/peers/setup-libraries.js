// Installs the JavaScript libraries that the benchmarks compare with, into a folder of their own.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { run } from './python.js';

const folder = fileURLToPath(new URL('../../bench/libraries', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

const npm = (...args) =>
  run(process.execPath, [process.env.npm_execpath, ...args, '--prefix', folder, '--no-audit'], 'inherit');

function polarsBinary() {
  const { platform, arch, report } = process;
  const libc = report.getReport().header.glibcVersionRuntime ? '-gnu' : '-musl';
  const suffix = { linux: libc, win32: '-msvc' }[platform] ?? '';
  return `nodejs-polars-${platform}-${arch}${suffix}@${dependencies['nodejs-polars']}`;
}

try {
  if (!process.env.npm_execpath) throw new Error('Run this as `npm run setup:libraries`.');
  npm('ci');
  // Polars runs on Node.js 20, but its optional binaries ask for 22, and so npm leaves them out unless they are named.
  if (Number.parseInt(process.versions.node) < 22) npm('install', '--no-save', polarsBinary());
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
