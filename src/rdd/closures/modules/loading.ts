/** Loads modules on the receiving thread. */
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, SparkError } from '../../../common/errors.js';
import { executorAdvice, remoteDriver, samePathAdvice } from '../../../common/surroundings.js';
import { prepareImport, prepareRequire } from '../../../common/typescript-loader.js';
import { ownImporters, packageIn, relocated } from './relocation.js';

/** A module, then the properties that lead from its exports to a value. */
export type Reference = readonly [module: string, ...path: string[]];

/** Any other module is `node:name`, the path of a CommonJS file or the URL of an ES module. */
export const GLOBALS = 'globalThis';

export const nodeRequire = createRequire(import.meta.url);
const namespaces = new Map<string, object>();

export const isEsModule = (module: string): boolean => module.startsWith('file:');

export const pathOf = (url: string): string =>
  url.startsWith('file:') ? fileURLToPath(url) : url.replace(/\?\w+$/, '');

/** Like `require(esm)`, but past loaders such as tsx, which would make a second, CommonJS instance of it. */
function requireEsModule(url: string): object {
  const path = fileURLToPath(url);
  const module = new Module(path) as Module & {
    _compile(source: string, path: string, format: string): void;
  };
  module._compile(readFileSync(path, 'utf8'), path, 'module');
  return module.exports as object;
}

export function exportsOf(module: string): unknown {
  if (module === GLOBALS) return globalThis;
  if (!isEsModule(module)) return nodeRequire(relocated(module));
  if (!namespaces.has(module)) namespaces.set(module, requireEsModule(relocated(module)));
  return namespaces.get(module);
}

function notLoaded(module: string, cause: unknown): SparkError {
  const name = packageIn(module);
  const what = name === undefined || name === module ? module : `${module} of the package ${name}`;
  const advice = name
    ? executorAdvice(`it: run \`npm install ${name}\` in the executor's working folder`)
    : samePathAdvice();
  const reason = `A function or record refers to ${what}, which cannot be loaded here: ${messageOf(cause).split('\nRequire stack')[0]}.${advice}`;
  return new SparkError('CANNOT_LOAD_MODULE', reason, { cause });
}

export async function preload(url: string): Promise<void> {
  try {
    if (!namespaces.has(url)) namespaces.set(url, (await import(relocated(url))) as object);
  } catch (cause) {
    throw notLoaded(url, cause);
  }
}

export function follow([module, ...path]: Reference): unknown {
  try {
    return path.reduce((holder, key) => (holder as Record<string, unknown>)[key], exportsOf(module));
  } catch (cause) {
    throw notLoaded(module, cause);
  }
}

/** Vite rewrites specifiers to paths from the project's root, which is some folder above the file. */
function withoutViteRoot(specifier: string, file: string): string {
  if (!specifier.startsWith('/')) return specifier;
  const path = specifier.replace(/^\/@fs/, '').replace(/\?.*/, '');
  for (
    let folder = dirname(file);
    !existsSync(path) && folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    if (existsSync(join(folder, path))) return join(folder, path);
  }
  return path;
}

/** An executor may lack the user's `file` and the packages beside it, and then takes its own. */
function resolveFor(file: string, specifier: string, resolveFrom: (importer: string) => string): string {
  if (!remoteDriver) return resolveFrom(file);
  let failure: unknown;
  for (const importer of packageIn(specifier) ? [file, ...ownImporters()] : [file]) {
    try {
      return relocated(resolveFrom(importer));
    } catch (cause) {
      failure ??= cause;
    }
  }
  throw notLoaded(specifier, failure);
}

function requireOnExecutor(file: string): object {
  const paths = new Map<string, string>();
  const plain = createRequire(file);
  const resolve = (name: string, options?: { paths?: string[] }): string =>
    resolveFor(file, name, (importer) => createRequire(importer).resolve(name, options));
  const load = (name: string): unknown => {
    if (!paths.has(name)) paths.set(name, resolve(name));
    return plain(paths.get(name)!);
  };
  return Object.assign(load, plain, { resolve: Object.assign(resolve, plain.resolve) });
}

const toolMakers = {
  require: (file: string): object => {
    prepareRequire();
    return remoteDriver ? requireOnExecutor(file) : createRequire(file);
  },
  import: (file: string): object => {
    const urls = new Map<string, string>();
    return async (specifier: unknown, options?: ImportCallOptions): Promise<unknown> => {
      const name = String(specifier);
      if (!urls.has(name)) {
        await prepareImport();
        const { resolve } = await import('import-meta-resolve');
        const plain = withoutViteRoot(name, file);
        urls.set(
          name,
          resolveFor(file, plain, (importer) => resolve(plain, pathToFileURL(importer).href)),
        );
      }
      const url = urls.get(name)!;
      return options?.with?.type === 'json' ? import(url, { with: { type: 'json' } }) : import(url);
    };
  },
  importMeta: (file: string): object => ({
    url: pathToFileURL(file).href,
    filename: file,
    dirname: dirname(file),
    resolve(): never {
      const reason = 'import.meta.resolve() is not available in a task. Call it outside and use its result.';
      throw new SparkError('UNSUPPORTED_FEATURE', reason);
    },
  }),
};

/** What belongs to one file of the user's, and is made anew for that file on each thread. */
export type Tool = readonly [kind: keyof typeof toolMakers, file: string];

const tools = new Map<string, object>();
const toolDescriptions = new WeakMap<object, Tool>();

export function toolFor([kind, place]: Tool): object {
  const file = isAbsolute(place) ? place : join(process.cwd(), '[eval]');
  const key = `${kind} ${file}`;
  if (!tools.has(key)) {
    tools.set(key, toolMakers[kind](file));
    toolDescriptions.set(tools.get(key)!, [kind, file]);
  }
  return tools.get(key)!;
}

export function describeTool(value: object): Tool | undefined {
  const known = toolDescriptions.get(value);
  if (known || typeof value !== 'function' || !Object.hasOwn(value, 'extensions')) return known;
  const folder = (value as NodeJS.Require).resolve?.paths?.('./')?.[0];
  return folder === undefined ? undefined : ['require', join(folder, '[closure]')];
}
