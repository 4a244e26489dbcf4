import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Config } from '../../common/config.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';

export interface PoolSettings {
  /** How the jobs inside the pool share it. */
  readonly mode: 'FIFO' | 'FAIR';
  readonly weight: number;
  readonly minShare: number;
}

export interface SchedulingPolicy {
  readonly mode: 'FIFO' | 'FAIR';
  readonly pools: ReadonlyMap<string, PoolSettings>;
}

export const defaultPool: PoolSettings = { mode: 'FIFO', weight: 1, minShare: 0 };

type PoolElement = Readonly<Record<string, unknown>>;

function poolOf(element: PoolElement): [string, PoolSettings] {
  const { '@_name': name, schedulingMode = 'FIFO', weight = 1, minShare = 0, ...rest } = element;
  if (typeof name !== 'string') throw new Error('a <pool> has no name attribute');
  const [unknown] = Object.keys(rest);
  const mode = String(schedulingMode).toUpperCase();
  const refuse = (fault: string): Error => new Error(`in the pool ${name}, ${fault}`);
  if (unknown) throw refuse(`${unknown} is none of schedulingMode, weight and minShare`);
  if (mode !== 'FIFO' && mode !== 'FAIR') throw refuse('schedulingMode must be FIFO or FAIR');
  if (typeof weight !== 'number' || weight <= 0) throw refuse('weight must be a number above zero');
  if (typeof minShare !== 'number' || minShare < 0) throw refuse('minShare must be a number of zero or more');
  return [name, { mode, weight, minShare }];
}

/** Reads a file in the form of Spark's fairscheduler.xml. */
function readPools(path: string): Map<string, PoolSettings> {
  const xml = createRequire(import.meta.url)('fast-xml-parser') as typeof import('fast-xml-parser');
  try {
    const parser = new xml.XMLParser({ ignoreAttributes: false, isArray: (tag) => tag === 'pool' });
    const { allocations } = parser.parse(readFileSync(path, 'utf8'), true) as {
      allocations?: { pool?: PoolElement[] };
    };
    if (allocations === undefined) throw new Error('its root must be <allocations>');
    return new Map((allocations.pool ?? []).map(poolOf));
  } catch (cause) {
    const reason = `${path} cannot serve as ${settings.allocationFile.key}: ${messageOf(cause)}.`;
    throw new SparkError('INVALID_CONF_VALUE', reason, { cause });
  }
}

export function schedulingPolicy(config: Config): SchedulingPolicy {
  const mode = config.get(settings.schedulerMode);
  const path = config.get(settings.allocationFile);
  if (path && mode !== 'FAIR') {
    const reason = `${settings.allocationFile.key} has no effect unless ${settings.schedulerMode.key} is FAIR.`;
    throw new SparkError('INVALID_CONF_VALUE', reason);
  }
  return { mode, pools: path ? readPools(path) : new Map() };
}
