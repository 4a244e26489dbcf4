import { readFileSync } from 'node:fs';
import { serve } from '../engines/serve.js';

const { dependencies } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** Serves a library that can `load` a CSV file, and whose `programs` take the loaded tables by their names. */
export function serveLibrary(packageName, { start, load, programs }) {
  const tables = {};
  return serve({
    async start({ threads }) {
      await start?.(threads);
      return { version: dependencies[packageName] };
    },
    view: async ({ name, path }) => void (tables[name] = await load(path, name)),
    run: (program) => programs[program](tables),
    stop() {},
  });
}
