/** Loads modules on the receiving thread. */
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, SparkError } from '../../../common/errors.js';
import { prepareImport, prepareRequire } from '../../../common/typescript-loader.js';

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
  if (!isEsModule(module)) return nodeRequire(module);
  if (!namespaces.has(module)) namespaces.set(module, requireEsModule(module));
  return namespaces.get(module);
}

function notLoaded(module: string, cause: unknown): SparkError {
  const reason = `A function or record refers to ${module}, which cannot be loaded here: ${messageOf(cause)}`;
  return new SparkError('CANNOT_LOAD_MODULE', reason, { cause });
}

export async function preload(url: string): Promise<void> {
  try {
    if (!namespaces.has(url)) namespaces.set(url, (await import(url)) as object);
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

const toolMakers = {
  require: (file: string): object => {
    prepareRequire();
    return createRequire(file);
  },
  import: (file: string): object => {
    const urls = new Map<string, string>();
    return async (specifier: unknown, options?: ImportCallOptions): Promise<unknown> => {
      const name = String(specifier);
      if (!urls.has(name)) {
        await prepareImport();
        const { resolve } = await import('import-meta-resolve');
        urls.set(name, resolve(withoutViteRoot(name, file), pathToFileURL(file).href));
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
