import { repeatRows } from '../functions/builtin/generator/rows.js';
import { randomCopies, randomlyWithin } from '../functions/builtin/number/sampling.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import { alias, attribute, literal, toAttribute } from '../plan/build.js';
import type { Expression, SortOrder } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { seedOf } from '../rdd/records/random.js';
import { isOrderable } from '../types/coercion.js';
import { BIGINT, DOUBLE, INT } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import type { Relation } from './relation.js';
import { markedAs } from './written-calls.js';

export function translateSample(
  node: UnresolvedPlanOf<'Sample'>,
  input: Relation,
  context: Context,
): Relation {
  const { lowerBound = 0, fraction } = node;
  const { scope } = input;
  const site = siteOf(context, node);
  const draw = (source: FunctionDeclaration, ...bounds: number[]): Expression => {
    const args = [literal(seedOf(node.seed), BIGINT), ...bounds.map((bound) => literal(bound, DOUBLE))];
    return markedAs(node, args, source.resolve(args, site));
  };
  const child = node.deterministicOrder ? inFixedOrder(input) : input.plan;
  if (!node.withReplacement)
    return { plan: { kind: 'Filter', child, condition: draw(randomlyWithin, lowerBound, fraction) }, scope };
  const copies = alias(draw(randomCopies, fraction), 'copies');
  const counted: LogicalPlan = { kind: 'Project', child, expressions: [...outputOf(child), copies] };
  const generator = repeatRows(toAttribute(copies), site);
  return {
    plan: { kind: 'Generate', child: counted, generator, columns: [attribute('copy', INT, true)] },
    scope,
  };
}

/** Each part of a split draws the same fractions, so the rows must meet them in the same order. */
function inFixedOrder({ plan, scope }: Relation): LogicalPlan {
  const order = scope.visible
    .filter(({ attribute }) => isOrderable(attribute.dataType))
    .map(({ attribute: child }): SortOrder => ({
      kind: 'SortOrder',
      child,
      ascending: true,
      nullsFirst: true,
      dataType: child.dataType,
    }));
  return order.length === 0 ? plan : { kind: 'Sort', child: plan, order, withinPartitions: true };
}
