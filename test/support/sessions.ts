import { afterAll } from 'vitest';
import { SparkSession } from '../../src/index.js';

/** Ways to run a query that must all give the same rows. */
export const executionSettings = {
  'by default': {},
  'in many partitions on threads': {
    'spark.firesteel.inlineThreshold': '-1',
    'spark.sql.adaptive.coalescePartitions.enabled': 'false',
    'spark.sql.shuffle.partitions': '3',
  },
  'without broadcasts': {
    'spark.sql.autoBroadcastJoinThreshold': '-1',
    'spark.sql.adaptive.coalescePartitions.enabled': 'false',
    'spark.sql.shuffle.partitions': '5',
  },
  'without the optimizer': { 'spark.firesteel.optimizer.enabled': 'false' },
};

/** A session for one test file, with plan checks on. */
export function testSession() {
  const spark = SparkSession.builder()
    .master('local[2]')
    .config('spark.sql.session.timeZone', 'UTC')
    .config('spark.sql.planChangeValidation', 'true')
    .getOrCreate();
  afterAll(() => spark.stop());
  return spark;
}

export async function withSettings(spark, settings, run) {
  for (const [key, value] of Object.entries(settings)) spark.conf.set(key, value);
  try {
    return await run();
  } finally {
    for (const key of Object.keys(settings)) spark.conf.unset(key);
  }
}
