import { nameKey, quoted } from '../catalog/names.js';
import { SparkError, unsupported, type Origin } from '../common/errors.js';
import { withFreshIds } from '../plan/fresh-ids.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { renameColumns } from './aliases.js';
import type { Context } from './context.js';
import { outerColumnsOf } from './correlation.js';
import { planOf, type Relation } from './relation.js';

/** A query named by WITH. It is analysed once, used or not, and copied to wherever it is read. */
export class Cte {
  private isUsed = false;

  constructor(
    readonly name: string,
    private readonly plan: LogicalPlan,
    private readonly definedIn: Context,
  ) {}

  use(context: Context, origin: Origin | undefined): LogicalPlan {
    if (context.outer !== this.definedIn.outer && outerColumnsOf(this.plan).length > 0) {
      const instead = `${quoted(this.name)} reads columns of the query around it, so read it in FROM only.`;
      throw unsupported('a correlated WITH query inside a further subquery', instead, origin);
    }
    // The first reader takes the original, so that a chain of CTEs is not copied over and over.
    if (this.isUsed) return withFreshIds(this.plan);
    this.isUsed = true;
    return this.plan;
  }
}

export function translateWith({ definitions, child }: UnresolvedPlanOf<'With'>, context: Context): Relation {
  const ctes = new Map(context.ctes);
  const inner = { ...context, ctes };
  const defined = new Set<string>();
  for (const { name, columnNames, plan, origin } of definitions) {
    const key = nameKey(name, context.caseSensitive);
    if (defined.has(key)) {
      throw new SparkError('DUPLICATED_CTE_NAMES', `WITH defines ${quoted(name)} twice. Rename one.`, {
        origin,
      });
    }
    defined.add(key);
    const query = planOf(context.translate(plan, inner));
    ctes.set(key, new Cte(name, columnNames ? renameColumns(query, columnNames, origin) : query, context));
  }
  return context.translate(child, inner);
}
