import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { first } from '../functions/builtin/aggregate/picking.js';
import { alias, toAttribute } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { siteOf, type Context } from './context.js';
import { holdsMap } from './grouping-key.js';
import { listColumns } from './lookup.js';
import { planOf, type Relation } from './relation.js';
import { sameName, Scope, type ScopeColumn } from './scope.js';

/** Groups by the named columns, and takes the others from the first row of each group. */
export function translateDeduplicate(
  node: UnresolvedPlanOf<'Deduplicate'>,
  input: Relation,
  context: Context,
): Relation {
  const { visible } = input.scope;
  const chosen = new Set(node.columnNames.flatMap((name) => columnsNamed(name, visible, context)));
  // An Aggregate without keys would make a row out of none.
  if (chosen.size === 0)
    return { plan: { kind: 'Limit', child: input.plan, count: 1, offset: 0 }, scope: input.scope };
  const keys = [...chosen].map(({ attribute }) => attribute);
  const map = keys.find(({ dataType }) => holdsMap(dataType));
  if (map) {
    const reason = `Duplicates cannot be told by ${quoted(map.name)}, which holds a map. Leave it out, or use map_entries().`;
    throw new SparkError('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', reason);
  }
  const site = siteOf(context, node);
  const firsts = new Map(
    visible
      .filter((column) => !chosen.has(column))
      .map((column) => [column, alias(first.resolve([column.attribute], site), column.attribute.name)]),
  );
  const groups: LogicalPlan = {
    kind: 'Aggregate',
    child: planOf(input),
    keys,
    aggregates: [...firsts.values()],
  };
  // No group is empty, so its first value is null only if the column can be.
  const columns = visible.map((column) => ({
    ...column,
    attribute: {
      ...toAttribute(firsts.get(column) ?? column.attribute),
      nullable: column.attribute.nullable,
      nullableInSchema: column.attribute.nullableInSchema,
    },
  }));
  return {
    plan: { kind: 'Project', child: groups, expressions: columns.map(({ attribute }) => attribute) },
    scope: new Scope(columns, { inputs: [input.scope] }),
  };
}

/** The name is taken as it stands, dots and all, and means every column that has it. */
function columnsNamed(name: string, columns: readonly ScopeColumn[], context: Context): ScopeColumn[] {
  const found = columns.filter(({ attribute }) => sameName(attribute.name, name, context.caseSensitive));
  if (found.length > 0) return found;
  const reason = `There is no column ${quoted(name)}. ${listColumns(columns.map(({ attribute }) => attribute.name))}`;
  throw new SparkError('_LEGACY_ERROR_TEMP_1201', reason);
}
