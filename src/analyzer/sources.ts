import { tableNotFound } from '../catalog/catalog.js';
import { nameKey } from '../catalog/names.js';
import { SparkError, locate } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import { withFreshIds } from '../plan/fresh-ids.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import type { Source } from './environment.js';
import { withMetadata } from './file-columns.js';
import { relationOf, type Relation } from './relation.js';

export function translateSource(source: Source | UnresolvedPlanOf<'Deferred'>, context: Context): Relation {
  const name = source.kind === 'Table' && source.name.length === 1 ? source.name[0] : undefined;
  const cte = name === undefined ? undefined : context.ctes.get(nameKey(name, context.caseSensitive));
  if (cte) return cte.use(context, source.origin);
  try {
    const { plan, qualifier } = context.sources.get(source, context.environment);
    const relation = relationOf(withFreshIds(plan), qualifier);
    return context.sources.asksForFiles ? withMetadata(relation, qualifier) : relation;
  } catch (error) {
    if (name !== undefined && error instanceof SparkError && error.errorClass === 'TABLE_OR_VIEW_NOT_FOUND') {
      const cteNames = [...context.ctes.values()].map((other) => other.name);
      if (didYouMean(name, cteNames)) throw tableNotFound([name], cteNames, source.origin);
    }
    throw locate(error, source.origin);
  }
}
