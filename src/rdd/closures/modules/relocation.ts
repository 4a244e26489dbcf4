/** Finds a package's file here by the path that it has for another process, whose packages may lie elsewhere. */
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { remoteDriver } from '../../../common/surroundings.js';

const OWN_PACKAGE = 'firesteel';
const PACKAGES = /[\\/]node_modules[\\/]/;
const places = new Map<string, string>();

/** The files from which this process looks for packages: as from its working folder, its program and Firesteel. */
export function ownImporters(): string[] {
  return [resolve('[task]'), resolve(process.argv[1] ?? '[task]'), fileURLToPath(import.meta.url)];
}

/** Of a path inside `node_modules`, or of a specifier such as `lodash/fp`. */
export function packageIn(module: string): string | undefined {
  return /^(?![./\\#]|\w+:)(?:@[^\\/]+[\\/])?[^\\/]+/.exec(module.split(PACKAGES).at(-1)!)?.[0];
}

function findFile(path: string): string | undefined {
  const [, ...steps] = path.split(PACKAGES);
  if (steps.length === 0) return path;
  // A second copy of Firesteel would know nothing of the running task.
  if (remoteDriver && packageIn(path) === OWN_PACKAGE) {
    const root = dirname(createRequire(import.meta.url).resolve(`${OWN_PACKAGE}/package.json`));
    const own = join(root, steps.at(-1)!.slice(OWN_PACKAGE.length));
    if (existsSync(own)) return own;
  }
  if (existsSync(path)) return path;
  const folders = ownImporters().flatMap((file) => createRequire(file).resolve.paths(OWN_PACKAGE) ?? []);
  // A package's own copy of a dependency comes before one that all packages share.
  const tails = steps.map((_, first) => steps.slice(first).join('/node_modules/'));
  const found = tails.flatMap((tail) => folders.map((folder) => join(folder, tail))).find(existsSync);
  return found && realpathSync(found);
}

/** Takes and gives a path or a `file:` URL. Anything else, and what is nowhere to be found, stays as it is. */
export function relocated(module: string): string {
  if (places.has(module)) return places.get(module)!;
  const isUrl = module.startsWith('file:');
  const path = isUrl ? fileURLToPath(module) : module;
  const found = findFile(path);
  if (found === undefined) return module;
  places.set(module, found === path ? module : isUrl ? pathToFileURL(found).href : found);
  return places.get(module)!;
}
