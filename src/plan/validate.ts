import { sameType, typeName } from '../types/data-type.js';
import { describeExpression } from './describe-expression.js';
import type { Attribute } from './expression.js';
import { collectExpressions } from './expression-tree.js';
import { columnsMadeBy } from './fresh-ids.js';
import type { LogicalPlan } from './logical.js';
import { childrenOf, expressionsOf, outputOf, readsByPosition } from './plan-tree.js';

/** The first broken invariant of a plan, as a phrase; undefined for a sound one. Subqueries are not entered. */
export function findFault(plan: LogicalPlan, made = new Set<number>()): string | undefined {
  for (const child of childrenOf(plan)) {
    const fault = findFault(child, made);
    if (fault) return fault;
  }
  for (const { id, name } of columnsMadeBy(plan)) {
    if (made.has(id)) return `${name}#${id} is made twice`;
    made.add(id);
  }
  if (readsByPosition(plan) && childrenOf(plan).some((child) => typesOf(child) !== typesOf(plan))) {
    return `the children of a ${plan.kind} differ from it in their columns`;
  }
  return findBadReference(plan);
}

/** The names and types of the output. */
export function schemaText(plan: LogicalPlan): string {
  return outputOf(plan)
    .map(({ name, dataType }) => `${name}: ${typeName(dataType)}`)
    .join(', ');
}

function typesOf(plan: LogicalPlan): string {
  return outputOf(plan)
    .map(({ dataType }) => typeName(dataType))
    .join();
}

function findBadReference(node: LogicalPlan): string | undefined {
  const input = new Map(childrenOf(node).flatMap((child) => outputOf(child).map((item) => [item.id, item])));
  const references = expressionsOf(node).flatMap((expression) =>
    collectExpressions(expression, (part): part is Attribute => part.kind === 'Attribute'),
  );
  for (const reference of references) {
    const column = input.get(reference.id);
    if (column && sameType(column.dataType, reference.dataType)) continue;
    const fault = column ? 'has another type in its input' : 'is not in its input';
    return `a ${node.kind} reads ${describeExpression(reference)}, which ${fault}`;
  }
  return undefined;
}
