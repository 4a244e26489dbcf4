import { evaluateConstant } from '../codegen/evaluate.js';
import type { Origin } from '../common/errors.js';
import { settings } from '../common/settings.js';
import type { CallSite } from '../functions/declaration.js';
import { parseTypeOrSchema } from '../parser/parse.js';
import type { Environment, UnresolvedPlan } from '../plan/unresolved.js';
import type { Semantics } from '../types/value.js';
import type { Cte } from './ctes.js';
import { semanticsOf } from './environment.js';
import type { OpenSources } from './open-sources.js';
import type { Place } from './place.js';
import type { Relation } from './relation.js';

interface Settings {
  readonly environment: Environment;
  readonly semantics: Semantics;
  readonly caseSensitive: boolean;
}

/** What a part of a query inherits from the parts around it. */
export interface Context extends Settings {
  readonly sources: OpenSources;
  /** By `nameKey`. */
  readonly ctes: ReadonlyMap<string, Cte>;
  /** Inside a subquery, where the subquery stands. As in Spark, queries further out cannot be seen. */
  readonly outer?: Place;
  /** Whether what is resolved comes from an optimizer rule, and so may hold parts of the plan. */
  readonly isInRule?: boolean;
  /** How many expansions of declared functions enclose this part. */
  readonly expansionDepth?: number;
  /** Passed along because plans and expressions hold each other. */
  translate(plan: UnresolvedPlan, context: Context): Relation;
}

export function settingsOf(environment: Environment): Settings {
  const { config } = environment;
  return { environment, semantics: semanticsOf(config), caseSensitive: config.get(settings.caseSensitive) };
}

export function siteOf(
  { semantics, environment, sources }: Context,
  { origin }: { readonly origin?: Origin },
): CallSite {
  const database = sources.currentDatabase(environment);
  const session = { config: environment.config, database, parseType: parseTypeOrSchema };
  return { semantics, origin, evaluate: evaluateConstant, session };
}
