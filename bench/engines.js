import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { EngineProcess } from '../scripts/peers/engine-process.js';
import { missingSpark, startSpark } from '../scripts/peers/spark.js';
import { startOnCluster } from './engines/cluster.js';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

function nodeEngine(script) {
  return (options) => EngineProcess.start(process.execPath, [pathOf(script)], options);
}

function missingPackage(name, folder, command) {
  try {
    createRequire(pathOf(`${folder}/package.json`)).resolve(name);
    return undefined;
  } catch {
    return `${name} is not installed. Run \`${command}\`.`;
  }
}

const library = (title, script, packageName = script) => ({
  title,
  missing: () => missingPackage(packageName, 'libraries', 'npm run setup:libraries'),
  start: nodeEngine(`libraries/${script}.js`),
});

/** `missing` says why an engine must be skipped, and `start` gives its EngineProcess. */
export const engines = {
  firesteel: { title: 'Firesteel', missing: () => undefined, start: nodeEngine('engines/firesteel.js') },
  cluster: {
    title: 'Cluster',
    missing: () => missingPackage('bullmq', '..', 'npm install'),
    start: (options) => startOnCluster(nodeEngine('engines/firesteel.js'), options),
  },
  duckdb: {
    title: 'DuckDB',
    missing: () => missingPackage('@duckdb/node-api', '..', 'npm install'),
    start: nodeEngine('engines/duckdb.js'),
  },
  spark: {
    title: 'Spark',
    missing: missingSpark,
    start: (options) => startSpark({ ...options, programs: pathOf('programs/spark.py') }),
  },
  node: { title: 'Plain Node.js', missing: () => undefined, start: nodeEngine('engines/node.js') },
  polars: library('Polars', 'polars', 'nodejs-polars'),
  arquero: library('Arquero', 'arquero'),
  alasql: library('AlaSQL', 'alasql'),
};
