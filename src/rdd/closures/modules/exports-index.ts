/** Knows the values that every thread can load for itself: globals, and the exports of Node's modules and of packages. */
import { realpathSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { isProxy } from 'node:util/types';
import { knownScripts, sourceOf, type Script } from '../code/inspector.js';
import { exportsOf, GLOBALS, nodeRequire, pathOf, type Reference } from './loading.js';

/** The first reference to a value stays. Entry points load before their parts, so it is the most public one. */
const references = new WeakMap<object, Reference>();
const indexedModules = new Set<string>();
const adoptedGlobals = new Set<string>();
const indexedBuiltIns: string[] = [];
const indexedScripts = new WeakSet<Script>();
const publicBuiltIns = new Set(builtinModules.filter((name) => !/^(_|sys$|punycode$|constants$)/.test(name)));
/** Node's globals that look like ones that a program has assigned. */
const ENUMERABLE_GLOBALS =
  /^(global|(set|clear)(Immediate|Interval|Timeout)|queueMicrotask|structuredClone|atob|btoa|performance|fetch|crypto|navigator|(local|session)Storage)$/;
const PACKAGE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;
let builtInsSeen = 0;
let programPackage: string | null | undefined;

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** Makes a global count as the user's, whatever it looks like. A shell's variables are such globals. */
export function adoptGlobal(name: string): void {
  adoptedGlobals.add(name);
}

export function isUsersGlobal(name: string): boolean {
  if (adoptedGlobals.has(name)) return name in globalThis;
  const property = Object.getOwnPropertyDescriptor(globalThis, name);
  return Boolean(property?.enumerable) && !ENUMERABLE_GLOBALS.test(name);
}

function packageOfProgram(): string | null {
  try {
    return PACKAGE.exec(realpathSync(process.argv[1]))?.[0] ?? null;
  } catch {
    return null;
  }
}

/** The program may itself be an installed package. Loading its files on a worker would run it again. */
function packageNameOf(path: string): string | undefined {
  const [folder, name] = PACKAGE.exec(path) ?? [];
  if (programPackage === undefined) programPackage = packageOfProgram();
  return folder === programPackage ? undefined : name?.replace('\\', '/');
}

function note(value: unknown, reference: Reference): value is object {
  if (!isObject(value) || references.has(value)) return false;
  references.set(value, reference);
  return true;
}

/** Getters are left alone unless they only pass on an export, since many load something. */
function membersOf(holder: object, readGetters = false): [string, unknown][] {
  if (isProxy(holder) || (Array.isArray(holder) && holder.length > 0) || ArrayBuffer.isView(holder))
    return [];
  return Object.getOwnPropertyNames(holder).map((key) => {
    try {
      return [
        key,
        readGetters ? Reflect.get(holder, key) : Object.getOwnPropertyDescriptor(holder, key)!.value,
      ];
    } catch {
      return [key, undefined];
    }
  });
}

/** Only functions: data such as `process.argv` differs between threads, and is copied. */
function noteFunctions(holder: object, reference: Reference, depth: number): void {
  for (const [key, member] of membersOf(holder)) {
    if (typeof member !== 'function' && key !== 'prototype') continue;
    const path: Reference = [...reference, key];
    if (note(member, path) && depth > 1) noteFunctions(member, path, depth - 1);
  }
}

function indexGlobals(): void {
  const globals = membersOf(globalThis).filter(([name]) => !isUsersGlobal(name) && name !== 'module');
  const timers = Object.keys(globalThis).filter((name) => /^(set|clear|queue|structured|fetch)/.test(name));
  for (const name of ['process', 'Buffer', 'performance', 'atob', 'btoa', ...timers]) {
    if (!isUsersGlobal(name)) globals.push([name, Reflect.get(globalThis, name)]);
  }
  const noted = globals.filter(([name, value]) => note(value, [GLOBALS, name]));
  for (const [name, value] of noted)
    if (value !== globalThis) noteFunctions(value as object, [GLOBALS, name], 2);
  note(process.env, [GLOBALS, 'process', 'env']);
}

function indexBuiltIns(): void {
  const loaded = (process as unknown as { moduleLoadList: string[] }).moduleLoadList;
  if (builtInsSeen === 0) indexGlobals();
  for (; builtInsSeen < loaded.length; builtInsSeen++) {
    const name = loaded[builtInsSeen].replace('NativeModule ', '');
    if (!publicBuiltIns.has(name)) continue;
    const module = `node:${name}`;
    indexedBuiltIns.push(module);
    note(exportsOf(module), [module]);
    noteFunctions(exportsOf(module) as object, [module], 2);
  }
}

function indexPackageModule(module: string, exports: unknown): void {
  if (!note(exports, [module])) return;
  const passesOn = Object.hasOwn(exports, '__esModule');
  for (const [key, member] of membersOf(exports, passesOn)) {
    if (key === 'prototype' || !note(member, [module, key]) || key !== 'default') continue;
    noteFunctions(member, [module, key], 1);
  }
}

/** Takes in the built-in and CommonJS modules that were loaded since the last call. */
export function refreshIndex(): void {
  indexBuiltIns();
  for (const path of Object.keys(nodeRequire.cache)) {
    if (indexedModules.has(path)) continue;
    const module = nodeRequire.cache[path];
    if (!module?.loaded) continue;
    indexedModules.add(path);
    if (packageNameOf(path)) indexPackageModule(path, module.exports);
  }
}

/**
 * Node lists no ES modules, so they are found among V8's scripts: those of the package that `script` belongs to,
 * and of the packages that it imports.
 */
export function indexEsModulesAround(script: Script): void {
  if (indexedScripts.has(script) || script.url.startsWith('node:')) return;
  indexedScripts.add(script);
  const specifiers = sourceOf(script).matchAll(/(?:\bfrom|import(?:__)?\s*\()\s*["']([^"'\n]+)["']/g);
  const names = new Set([packageNameOf(pathOf(script.url))]);
  for (const [, specifier] of specifiers) {
    names.add(packageNameOf(specifier) ?? /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0]);
  }
  names.delete(undefined);
  for (const { url, isModule } of knownScripts()) {
    if (!isModule || indexedModules.has(url) || !/^file:[^?#]+$/.test(url)) continue;
    if (!names.has(packageNameOf(pathOf(url)))) continue;
    indexedModules.add(url);
    try {
      indexPackageModule(url, exportsOf(url));
    } catch {
      // A module with a top-level await cannot be had synchronously. Its exports are copied, like the user's own.
    }
  }
}

export const referenceTo = (value: object): Reference | undefined => references.get(value);

/** Node defines some of its functions only when they are first asked for, which may be after they were indexed. */
export function lateReferenceTo(f: object & { name: string }): Reference | undefined {
  for (const module of [GLOBALS, ...indexedBuiltIns]) {
    const holder = exportsOf(module) as Record<string, unknown>;
    if (module === GLOBALS && isUsersGlobal(f.name)) continue;
    if (Object.hasOwn(holder, f.name) && holder[f.name] === f) note(f, [module, f.name]);
  }
  return references.get(f);
}
