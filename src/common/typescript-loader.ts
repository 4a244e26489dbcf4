import { createRequire } from 'node:module';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const WANTED = 'firesteel.typescript';
let isEnabled = false;

/** Lets this thread import and require TypeScript. */
export function enableTypeScript(): void {
  if (isEnabled) return;
  isEnabled = true;
  setEnvironmentData(WANTED, true);
  const require = createRequire(import.meta.url);
  for (const api of ['tsx/cjs/api', 'tsx/esm/api']) (require(api) as { register(): unknown }).register();
}

/** Module hooks hold for one thread. A worker pays for its own only once a task is about to load a module. */
export function inheritTypeScript(): void {
  if (getEnvironmentData(WANTED)) enableTypeScript();
}
