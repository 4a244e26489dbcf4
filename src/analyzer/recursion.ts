import { nameKey, quoted } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { describeTypes } from '../functions/mismatch.js';
import { attribute, newId } from '../plan/build.js';
import type { Attribute } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { NamedQuery, UnresolvedPlan, UnresolvedPlanOf } from '../plan/unresolved.js';
import { VOID, sameType } from '../types/data-type.js';
import { renameColumns } from './aliases.js';
import { allowingNulls, meetingType } from './column-types.js';
import { siteOf, type Context } from './context.js';
import type { Cte } from './ctes.js';
import { checkRecursiveReferences } from './recursive-references.js';
import { planOf, relationOf, type Relation } from './relation.js';
import { translateDistinct } from './select.js';
import { appendToUnion, castColumns, checkColumnCounts } from './union.js';

/** Inside its own definition, the name of a query means the rows of the round before. */
class SelfReference implements Cte {
  readonly id = newId();
  /** Known once the anchor is, which therefore cannot read them. */
  columns?: readonly Attribute[];
  isUsed = false;

  constructor(readonly name: string) {}

  use(_: Context, origin: Origin | undefined): Relation {
    if (!this.columns) {
      const reason = `${quoted(this.name)} can read itself only after UNION ALL. Write it as: first rows UNION ALL next rows.`;
      throw new SparkError('INVALID_RECURSIVE_CTE', reason, { origin });
    }
    this.isUsed = true;
    return relationOf({ kind: 'RecursionInput', id: this.id, output: roundColumns(this.columns) }, this.name);
  }
}

/** A later round may give null where the anchor does not. */
function roundColumns(columns: readonly Attribute[]): Attribute[] {
  return columns.map(({ name, dataType }) => attribute(name, allowingNulls(dataType), true));
}

/** A definition under WITH RECURSIVE, which need not read itself. `define` adds the names of a WITH inside it. */
export function translateRecursive(
  definition: NamedQuery,
  around: Context,
  define: (node: UnresolvedPlanOf<'With'>, context: Context) => Context,
): LogicalPlan {
  const { name, columnNames, origin } = definition;
  const named = (plan: LogicalPlan): LogicalPlan =>
    columnNames ? renameColumns(plan, columnNames, origin) : plan;
  const self = new SelfReference(name);
  let context: Context = {
    ...around,
    ctes: new Map(around.ctes).set(nameKey(name, around.caseSensitive), self),
  };
  let body = definition.plan;
  if (body.kind === 'With') [context, body] = [define(body, context), body.child];
  const union = body.kind === 'Distinct' ? body.child : body;
  if (union.kind !== 'Union') return named(planOf(context.translate(body, context)));

  const last = union.children[union.children.length - 1];
  const first: UnresolvedPlan = { ...union, children: union.children.slice(0, -1) };
  const anchor = named(planOf(context.translate(first, context)));
  self.columns = outputOf(anchor);
  const step = planOf(context.translate(last, context));
  if (!self.isUsed) {
    const all = appendToUnion(anchor, [step], () => siteOf(context, last));
    return body === union ? all : planOf(translateDistinct(relationOf(all)));
  }
  if (body !== union) {
    const reason = `${quoted(name)} reads itself after UNION. Write UNION ALL, and a condition that ends the recursion.`;
    throw new SparkError('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', reason, { origin: body.origin });
  }
  checkRecursiveReferences(last, name, context);
  const { config } = context.environment;
  return {
    kind: 'Recursion',
    id: self.id,
    anchor,
    step: conformed(step, self.columns, last, context),
    output: roundColumns(self.columns),
    maxLevels: unlimitedIfNegative(definition.maxLevels ?? config.get(settings.recursionLevels)),
    maxRows: unlimitedIfNegative(config.get(settings.recursionRows)),
  };
}

function unlimitedIfNegative(limit: number): number {
  return limit < 0 ? Infinity : limit;
}

/** The anchor alone decides the types, since the step has been resolved with them. */
function conformed(
  step: LogicalPlan,
  columns: readonly Attribute[],
  written: UnresolvedPlan,
  context: Context,
): LogicalPlan {
  const site = siteOf(context, written);
  const given = outputOf(step);
  checkColumnCounts('UNION', columns, given, site);
  const types = columns.map(({ dataType }) => dataType);
  const at = types.findIndex(
    (type, i) => !sameType(type, meetingType(type, given[i].dataType, site) ?? VOID),
  );
  if (at < 0) return castColumns(step, types.map(allowingNulls), site);
  const reason = `${quoted(columns[at].name)} starts as ${describeTypes(columns[at])}, but the recursion makes it ${describeTypes(given[at])}. CAST its first value.`;
  throw new SparkError('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', reason, { origin: written.origin });
}
