import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import { commonType } from '../functions/coerce.js';
import type { CallSite } from '../functions/declaration.js';
import { describeTypes } from '../functions/mismatch.js';
import { alias, attributeFor } from '../plan/build.js';
import type { Attribute } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { sameType, type DataType } from '../types/data-type.js';
import { alignedByName } from './by-name.js';
import { meetingType, mergedShape } from './column-types.js';
import { siteOf, type Context } from './context.js';
import { counted, planOf, type Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';

export function translateUnion(node: UnresolvedPlanOf<'Union'>, first: Relation, context: Context): Relation {
  const written = node.children.slice(1);
  const others = written.map((child) => planOf(context.translate(child, context)));
  const siteAt = (i: number): CallSite => siteOf(context, written[i].origin ? written[i] : node);
  const [head, ...rest] = node.byName
    ? alignedByName(planOf(first), others[0], { allowMissing: node.allowMissingColumns ?? false, context })
    : [planOf(first), ...others];
  const plan = appendToUnion(head, rest, siteAt);
  const { scope } = inheritingFrom(first, plan);
  const added = outputOf(plan).slice(scope.columns.length);
  return {
    plan,
    scope: new Scope([...scope.columns, ...added.map((column) => scopeColumn(column))], scope.links),
  };
}

/** Inputs are widened two at a time from the left, as in Spark, where the order can change a value's text. */
export function appendToUnion(
  head: LogicalPlan,
  others: readonly LogicalPlan[],
  siteAt: (index: number) => CallSite,
): LogicalPlan {
  let children = head.kind === 'Union' ? [...head.children] : [head];
  for (const [i, next] of others.entries()) {
    const site = siteAt(i);
    const types = widen('UNION', outputOf(children[0]), outputOf(next), site);
    if (!hasTypes(children[0], types)) children = [castColumns(unionOf(children), types, site)];
    children.push(castColumns(next, types, site));
  }
  return unionOf(children);
}

/** The columns of a set operation are still those of its first input, and of their tables unless they are cast. */
export function inheritingFrom(first: Relation, plan: LogicalPlan): Relation {
  const output = outputOf(plan);
  const columns = first.scope.visible.map(({ attribute: own, identity, qualifier }, i) => ({
    attribute: output[i],
    identity,
    qualifier: sameType(own.dataType, output[i].dataType) ? qualifier : undefined,
  }));
  return { plan, scope: new Scope(columns, { inputs: [first.scope] }) };
}

/** The children agree in their types, but for what may be null. */
export function unionOf(children: readonly LogicalPlan[]): LogicalPlan {
  if (children.length === 1) return children[0];
  const outputs = children.map(outputOf);
  const output = outputs[0].map(({ name, dataType }, i) =>
    attributeFor(
      outputs.map((columns) => columns[i]),
      name,
      outputs.reduce((type, columns) => mergedShape(type, columns[i].dataType)!, dataType),
    ),
  );
  return { kind: 'Union', children, output };
}

/** The types in which the columns of two inputs of a set operation meet. */
export function widen(
  operator: string,
  left: readonly Attribute[],
  right: readonly Attribute[],
  site: CallSite,
): DataType[] {
  checkColumnCounts(operator, left, right, site);
  return left.map((column, i) => {
    const [own, other] = [column.dataType, right[i].dataType];
    // Only UNION, which compares no rows, lets the fields of structs have different names.
    const type =
      operator === 'UNION' ? meetingType(own, other, site) : commonType([own, other], site.semantics);
    if (type) return type;
    const reason = `Column ${i + 1} of ${operator}, \`${column.name}\`, mixes ${describeTypes(column, right[i])}. CAST them to one type.`;
    throw new SparkError('INCOMPATIBLE_COLUMN_TYPE', reason, { origin: site.origin });
  });
}

export function checkColumnCounts(
  operator: string,
  left: readonly Attribute[],
  right: readonly Attribute[],
  { origin }: CallSite,
): void {
  if (left.length === right.length) return;
  const reason = `The first input of ${operator} has ${counted(left.length, 'column')}, but a later one has ${right.length}. Select as many in each.`;
  throw new SparkError('NUM_COLUMNS_MISMATCH', reason, { origin });
}

function hasTypes(plan: LogicalPlan, types: readonly DataType[]): boolean {
  return outputOf(plan).every(({ dataType }, i) => sameType(dataType, types[i]));
}

export function castColumns(plan: LogicalPlan, types: readonly DataType[], site: CallSite): LogicalPlan {
  if (hasTypes(plan, types)) return plan;
  const expressions = outputOf(plan).map((column, i) =>
    sameType(column.dataType, types[i]) ? column : alias(castTo(column, types[i], site), column.name),
  );
  return { kind: 'Project', child: plan, expressions };
}
