import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';

/** Whether rewrites are to be made even where they do not pay, which lets tests reach them with a few rows. */
export function ignoresCost(config: Config): boolean {
  return config.get(settings.optionalRewrites) === 'always';
}
