import { afterAll } from 'vitest';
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
