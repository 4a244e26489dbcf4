import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { enableTypeScript } from '../../common/typescript-loader.js';
import { warn } from '../../common/warn.js';
import type { HookData } from './hooks.js';
import type { Sources } from './survey.js';

type Exports = typeof import('../../index.js');

const PACKAGE = 'firesteel';
const ownRequire = createRequire(import.meta.url);

/** The entry points of the command's own copy of Firesteel, and of the one that the application has installed. */
export interface Copies {
  readonly own: string;
  readonly installed?: string;
}

export function copiesFor(entry: string): Copies {
  const own = ownRequire.resolve(PACKAGE);
  try {
    return { own, installed: createRequire(entry).resolve(PACKAGE) };
  } catch {
    return { own };
  }
}

/** Makes the application's files, and its imports of Firesteel, load. */
export async function prepareLoaders(
  { own, installed }: Copies,
  { hasTypeScript, esModules }: Sources,
): Promise<void> {
  const firesteel = installed ?? own;
  // Before any hook is there, since each import would then make a round trip to the hooks' thread.
  const exports = (await import(urlOf(firesteel))) as Exports;
  makeRequirable(firesteel, exports);
  if (!('launchedWith' in exports.SparkSession.builder())) {
    warn(`${firesteel} is too old to take settings from flags or files. Update the application's firesteel.`);
  }
  if (!installed) resolveRequireTo(firesteel);
  process.setSourceMapsEnabled(true);
  if (!installed || esModules.length > 0) {
    const data: HookData = { esModules: esModules.map(urlOf), firesteel: urlOf(firesteel) };
    Module.register(new URL('submit-hooks.js', urlOf(own)), { data });
  }
  // Last, so that tsx's hooks wrap ours and see the formats that they decide.
  if (hasTypeScript) await enableTypeScript();
}

function urlOf(path: string): string {
  return pathToFileURL(path).href;
}

/** Left alone, `require` of an ES module fails before Node.js 20.19, and under tsx makes a second instance of it. */
function makeRequirable(path: string, exports: Exports): void {
  const module = new Module(path);
  module.exports = exports;
  module.filename = path;
  module.loaded = true;
  ownRequire.cache[path] = module;
}

/** Module hooks do not reach `require` on Node.js 20. */
function resolveRequireTo(path: string): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, ...rest) =>
    request === PACKAGE ? path : resolveFilename(request, ...rest);
}
