import { readdirSync } from 'node:fs';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { startCluster } from './cluster-processes.js';

export { startCluster };

/** A cluster for the tests of the calling file or `describe`. The object is filled before they run. */
export function useCluster(options) {
  const cluster = {};
  beforeAll(async () => void Object.assign(cluster, await startCluster(options)));
  afterAll(() => cluster.stop?.());
  return cluster;
}

/** A session that ends with the running test. Executors run dist/, so the driver does too. */
export async function clusterSession(cluster, settings = {}) {
  const { SparkSession } = await import('../../dist/index.js');
  const builder = SparkSession.builder();
  for (const [key, value] of Object.entries({ ...cluster.config, ...settings })) builder.config(key, value);
  const spark = builder.create();
  onTestFinished(() => spark.stop());
  return spark;
}

/** Resolves to the first truthy value of `condition`. */
export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 10 });

/** Runs `work` with a connection of its own, past the proxy. */
export async function withRedis(cluster, work) {
  const redis = new Redis(cluster.redis.url);
  try {
    return await work(redis);
  } finally {
    redis.disconnect();
  }
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`);
