// Bundles the entry points into dist/. Shared code lands in chunks, so a worker never loads the parser.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);

/** Leaves only the declarations, which scripts/declarations.js renews. */
function removeEarlierBundle() {
  const names = existsSync('dist') ? readdirSync('dist') : [];
  for (const name of names) if (name !== 'types') rmSync(join('dist', name), { recursive: true });
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0)
    throw new Error(`${name} is bundled, but ${folder} has no licence file to pass on.`);
  const text = files.map((file) => readFileSync(join(folder, file), 'utf8').trim()).join('\n\n');
  return { title: `${name} ${version} (${license})`, text };
}

/** Packages with the same licence text share one copy of it. */
function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const titlesByText = new Map();
  for (const { title, text } of [...folders].sort().map(noticeOf)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const sections = [...titlesByText].map(([text, titles]) => `${titles.join('\n')}\n\n${text}`);
  const heading = 'The files in this folder contain code from these packages.';
  writeFileSync(
    'dist/THIRD-PARTY-NOTICES.txt',
    `${[heading, ...sections].join(`\n\n${'='.repeat(80)}\n`)}\n`,
  );
}

removeEarlierBundle();
const { metafile } = await build({
  entryPoints: {
    index: 'src/index.ts',
    worker: 'src/worker.ts',
    cli: 'src/cli/main.ts',
    'submit-hooks': 'src/cli/submit/hooks.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  sourcemap: true,
  // Stack traces need only the places. The sources' text would nearly double the tarball.
  sourcesContent: false,
  metafile: true,
  // Where node_modules is a link, its target would otherwise appear in comments and maps.
  preserveSymlinks: true,
  // What an installation does not bring is bundled. That is Chevrotain, whose hundreds of small modules take far
  // longer to import than to run.
  external: Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }),
  logLevel: 'warning',
});
writeNotices(Object.keys(metafile.inputs));
// The web UI reads these from beside its own module, which is a chunk.
cpSync('src/ui/pages/assets', 'dist/chunks/assets', { recursive: true });
