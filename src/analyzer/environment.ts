import type { Catalog } from '../catalog/catalog.js';
import type { QualifiedName } from '../catalog/entries.js';
import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import type { Collector, UnresolvedPlanOf } from '../plan/unresolved.js';
import { resolveTimeZone } from '../types/time-zone.js';
import type { Semantics } from '../types/value.js';

export interface AnalysisContext {
  /** A promise while commands that change it are still running. */
  readonly catalog: Catalog | Promise<Catalog>;
  readonly config: Config;
  readonly collect?: Collector;
  /** The permanent views whose text this is part of, outermost first. */
  readonly within?: readonly QualifiedName[];
}

export type Source = UnresolvedPlanOf<'Table' | 'Read' | 'File'>;

export function semanticsOf(config: Config): Semantics {
  return {
    ansi: config.get(settings.ansi),
    timeZone: resolveTimeZone(config.get(settings.timeZone)),
    ...(config.get(settings.mapKeyDedupPolicy) === 'LAST_WIN' && { lastKeyWins: true }),
  };
}
