import type { SparkSession } from './session.js';

/** The session that `getOrCreate()` gives, until it stops. */
export const active: { session?: SparkSession } = {};
