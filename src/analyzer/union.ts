import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import { commonType } from '../functions/coerce.js';
import type { CallSite } from '../functions/declaration.js';
import { describeTypes } from '../functions/mismatch.js';
import { alias, attribute } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { sameType, type DataType } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { counted, planOf, type Relation } from './relation.js';
import { Scope } from './scope.js';

/** Inputs are widened two at a time from the left, as in Spark, where the order can change a value's text. */
export function translateUnion(node: UnresolvedPlanOf<'Union'>, first: Relation, context: Context): Relation {
  const head = planOf(first);
  let children = head.kind === 'Union' ? [...head.children] : [head];
  const names = outputOf(head).map(({ name }) => name);
  for (const written of node.children.slice(1)) {
    const next = planOf(context.translate(written, context));
    const site = siteOf(context, written.origin ? written : node);
    const types = widen(children[0], next, site);
    if (!hasTypes(children[0], types)) children = [castColumns(unionOf(children, names), types, site)];
    children.push(castColumns(next, types, site));
  }
  const plan = unionOf(children, names);
  const columns = first.scope.visible.map(({ identity }, i) => ({ attribute: outputOf(plan)[i], identity }));
  return { plan, scope: new Scope(columns, { inputs: [first.scope] }) };
}

function unionOf(children: readonly LogicalPlan[], names: readonly string[]): LogicalPlan {
  if (children.length === 1) return children[0];
  const outputs = children.map(outputOf);
  const isNullableAt = (i: number): boolean => outputs.some((columns) => columns[i].nullable);
  const output = names.map((name, i) => attribute(name, outputs[0][i].dataType, isNullableAt(i)));
  return { kind: 'Union', children, output };
}

function widen(first: LogicalPlan, next: LogicalPlan, { semantics, origin }: CallSite): DataType[] {
  const [left, right] = [outputOf(first), outputOf(next)];
  if (left.length !== right.length) {
    const reason = `The first input of a UNION has ${counted(left.length, 'column')}, but a later one has ${right.length}. Select as many in each.`;
    throw new SparkError('NUM_COLUMNS_MISMATCH', reason, { origin });
  }
  return left.map((column, i) => {
    const type = commonType([column.dataType, right[i].dataType], semantics);
    if (type) return type;
    const reason = `Column ${i + 1} of a UNION, \`${column.name}\`, mixes ${describeTypes(column, right[i])}. CAST them to one type.`;
    throw new SparkError('INCOMPATIBLE_COLUMN_TYPE', reason, { origin });
  });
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
