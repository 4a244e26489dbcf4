import { Config } from './config.js';
import { SparkError } from './errors.js';

/**
 * How a command's settings reach the sessions that the user's code builds. The environment is the one place that
 * other copies of this package, worker threads and forked processes all see. It holds a JSON object of strings.
 */
const VARIABLE = 'FIRESTEEL_LAUNCH_SETTINGS';

export function passOnConfig({ entries }: Config): void {
  process.env[VARIABLE] = JSON.stringify(Object.fromEntries(entries));
}

export function inheritedConfig(): Config {
  try {
    const entries = Object.entries(JSON.parse(process.env[VARIABLE] || '{}') as object);
    return new Config(new Map(entries.map(([key, value]) => [key, String(value)])));
  } catch {
    const reason = `The environment variable ${VARIABLE} is not as the firesteel command sets it. Unset it.`;
    throw new SparkError('INVALID_CONF_VALUE', reason);
  }
}
