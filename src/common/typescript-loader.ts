/**
 * Lets `import` and `require` load TypeScript in a submitted application. Module hooks hold for one thread, and a
 * worker pays for its own only once a task is about to load a module.
 */
import { createRequire } from 'node:module';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { remoteDriver } from './surroundings.js';

const WANTED = 'firesteel.typescript';
let canRequire = false;
let canImport: Promise<unknown> | undefined;

export const loadsTypeScript = (): boolean =>
  remoteDriver?.loadsTypeScript ?? Boolean(getEnvironmentData(WANTED));

/** For this thread, and for the workers that it starts from now on. */
export async function enableTypeScript(): Promise<void> {
  setEnvironmentData(WANTED, true);
  await prepareImport();
}

export function prepareRequire(): void {
  if (canRequire || !loadsTypeScript()) return;
  canRequire = true;
  (createRequire(import.meta.url)('tsx/cjs/api') as typeof import('tsx/cjs/api')).register();
}

export async function prepareImport(): Promise<void> {
  if (!loadsTypeScript()) return;
  // What is imported may turn out to be CommonJS.
  prepareRequire();
  await (canImport ??= import('tsx/esm/api').then(({ register }) => register()));
}
