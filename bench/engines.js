import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { EngineProcess } from '../scripts/peers/engine-process.js';
import { missingSpark, startSpark } from '../scripts/peers/spark.js';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

function nodeEngine(script) {
  return (options) => EngineProcess.start(process.execPath, [pathOf(script)], options);
}

function missingDuckDb() {
  try {
    createRequire(import.meta.url).resolve('@duckdb/node-api');
    return undefined;
  } catch {
    return '@duckdb/node-api is not installed. Run `npm install`.';
  }
}

/** `missing` says why an engine must be skipped, and `start` gives its EngineProcess. */
export const engines = {
  firesteel: { missing: () => undefined, start: nodeEngine('engines/firesteel.js') },
  duckdb: { missing: missingDuckDb, start: nodeEngine('engines/duckdb.js') },
  spark: {
    missing: missingSpark,
    start: (options) => startSpark({ ...options, programs: pathOf('programs/spark.py') }),
  },
  node: { missing: () => undefined, start: nodeEngine('engines/node.js') },
};
