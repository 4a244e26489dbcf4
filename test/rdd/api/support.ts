import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { SparkSession } from '../../../src/index.js';

export const masters = ['inline', 'local[2]'];

/** A context of its own, which stops when the enclosing suite ends. */
export function testContext(master, settings = {}) {
  const spark = SparkSession.builder().master(master).config(settings).create();
  afterAll(() => spark.stop());
  return spark.sparkContext;
}

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

export const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

export const partitionsOf = (rdd) => rdd.glom().collect();

/** Adds a listener until the test ends. */
export function listening(sc, listener) {
  sc.addSparkListener(listener);
  onTestFinished(() => sc.removeSparkListener(listener));
}

const eventNames = ['JobEnd', 'StageSubmitted', 'StageCompleted', 'TaskStart', 'TaskEnd', 'ExecutorRemoved'];

/** The events from now on, in an array for each method of a listener. */
export function recordEvents(sc) {
  const events = Object.fromEntries(eventNames.map((name) => [`on${name}`, []]));
  listening(
    sc,
    Object.fromEntries(Object.entries(events).map(([name, all]) => [name, (event) => all.push(event)])),
  );
  return events;
}

/** The temporary files of the sessions whose `spark.local.dir` is `folder`. */
export const localFiles = (folder) =>
  readdirSync(folder).flatMap((own) => readdirSync(join(folder, own)).map((name) => join(folder, own, name)));
