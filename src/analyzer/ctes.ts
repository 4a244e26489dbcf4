import { nameKey, quoted } from '../catalog/names.js';
import { SparkError, unsupported, type Origin } from '../common/errors.js';
import type { Attribute } from '../plan/expression.js';
import { withFreshIds } from '../plan/fresh-ids.js';
import { outputOf } from '../plan/plan-tree.js';
import type { NamedQuery, UnresolvedPlanOf } from '../plan/unresolved.js';
import { renameColumns } from './aliases.js';
import type { Context } from './context.js';
import { outerColumnsOf } from './correlation.js';
import { translateRecursive } from './recursion.js';
import { planOf, relationOf, type Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';

/** What a name that WITH defines stands for. */
export interface Cte {
  readonly name: string;
  /** The relation for one place where the name is read. */
  use(context: Context, origin: Origin | undefined): Relation;
}

/** A query is analysed once, used or not, and copied to wherever it is read. */
function copiedCte(name: string, query: Relation, definedIn: Context): Cte {
  const plan = planOf(query);
  let isUsed = false;
  return {
    name,
    use(context, origin) {
      if (context.outer !== definedIn.outer && outerColumnsOf(plan).length > 0) {
        const instead = `${quoted(name)} reads columns of the query around it, so read it in FROM only.`;
        throw unsupported('a correlated WITH query inside a further subquery', instead, origin);
      }
      // The first reader takes the original, so that a chain of CTEs is not copied over and over.
      const copy = isUsed ? withFreshIds(plan) : plan;
      isUsed = true;
      return { plan: copy, scope: scopeLike(query.scope, outputOf(copy), name) };
    },
  };
}

/** A column that the query selects twice is still one column, whose name is not ambiguous. */
function scopeLike({ visible }: Scope, output: readonly Attribute[], name: string): Scope {
  const identities = new Map(visible.map(({ identity }, i) => [identity, output[i].id]));
  return new Scope(
    output.map((column, i) => ({
      ...scopeColumn(column, name),
      identity: identities.get(visible[i].identity)!,
    })),
  );
}

export function translateWith(node: UnresolvedPlanOf<'With'>, context: Context): Relation {
  return context.translate(node.child, withDefinitions(node, context));
}

function withDefinitions({ definitions, recursive }: UnresolvedPlanOf<'With'>, context: Context): Context {
  const ctes = new Map(context.ctes);
  const inner = { ...context, ctes };
  const defined = new Set<string>();
  for (const definition of definitions) {
    const { name, origin } = definition;
    const key = nameKey(name, context.caseSensitive);
    if (defined.has(key)) {
      throw new SparkError('DUPLICATED_CTE_NAMES', `WITH defines ${quoted(name)} twice. Rename one.`, {
        origin,
      });
    }
    defined.add(key);
    const query = recursive
      ? relationOf(translateRecursive(definition, inner, withDefinitions))
      : translatePlain(definition, inner);
    ctes.set(key, copiedCte(name, query, context));
  }
  return inner;
}

function translatePlain({ plan, columnNames, origin }: NamedQuery, context: Context): Relation {
  const query = context.translate(plan, context);
  return columnNames ? relationOf(renameColumns(planOf(query), columnNames, origin)) : query;
}
