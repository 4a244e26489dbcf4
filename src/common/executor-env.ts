import type { Config } from './config.js';

const PREFIX = 'spark.executorEnv.';

export const isExecutorVariable = (key: string): boolean => key.startsWith(PREFIX) && key !== PREFIX;

/** What the settings `spark.executorEnv.NAME` add to the environment of worker threads. */
export function executorVariables({ entries }: Config): Record<string, string> {
  const given = [...entries].filter(([key]) => isExecutorVariable(key));
  return Object.fromEntries(given.map(([key, value]) => [key.slice(PREFIX.length), value]));
}
