import { afterAll } from 'vitest';
import { SparkSession } from '../../src/index.js';

export { executionSettings, withSettings } from '../../scripts/answers/check.js';

/** A session for one test file, with plan checks on. */
export function testSession(settings = {}) {
  const spark = SparkSession.builder()
    .master('local[2]')
    .config('spark.sql.session.timeZone', 'UTC')
    .config('spark.sql.planChangeValidation', 'true')
    .config(settings)
    .getOrCreate();
  afterAll(() => spark.stop());
  return spark;
}
