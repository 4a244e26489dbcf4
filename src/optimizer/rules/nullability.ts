import type { Attribute, Expression } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { replaceOutermost } from '../../plan/expression-tree.js';
import type { LogicalPlan, Relation } from '../../plan/logical.js';
import { childrenOf, mapExpressions, outputOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';

/**
 * A column cannot be null if its table promises so, or if all of its rows are at hand and none is. A table with
 * partitions is not asked yet, since it might open files that pruning will drop.
 */
export const tightenNullability = rule('TightenNullability', (plan) =>
  transformUp(plan, (node) => {
    if (node.kind === 'Relation') return node.table.partitions ? node : asPromised(node);
    if (node.kind !== 'LocalRelation') return node;
    return withNullability(node, (index) => node.rows.some((row) => row[index] === null));
  }),
);

/** The same for tables with partitions, once those have been pruned. */
export const tightenPartitioned = rule('TightenPartitioned', (plan) =>
  transformUp(plan, (node) => (node.kind === 'Relation' && node.table.partitions ? asPromised(node) : node)),
);

function asPromised(node: Relation): Relation {
  const { columns } = node.table.statistics;
  return withNullability(
    node,
    (index) => node.output[index].nullable && !columns[node.columns[index]].neverNull,
  );
}

/**
 * Makes every reference exactly as nullable as the column that it reads. Other rules may leave a reference
 * more nullable than that, never less.
 */
export const updateNullability = rule('UpdateNullability', (plan) =>
  transformUp(plan, (original) => {
    if (original.kind === 'Union') {
      const outputs = original.children.map(outputOf);
      return withNullability(original, (index) => outputs.some((output) => output[index].nullable));
    }
    const node = withCurrentReferences(original);
    if (node.kind !== 'Expand') return node;
    return withNullability(node, (index) => node.projections.some((row) => isNullable(row[index])));
  }),
);

function withCurrentReferences(node: LogicalPlan): LogicalPlan {
  const nullable = new Set<number>();
  for (const child of childrenOf(node)) {
    for (const column of outputOf(child)) if (column.nullable) nullable.add(column.id);
  }
  const update = (part: Expression): Expression | undefined =>
    part.kind === 'Attribute' ? setNullable(part, nullable.has(part.id)) : undefined;
  return mapExpressions(node, (expression) => replaceOutermost(expression, update));
}

function withNullability<Node extends { readonly output: readonly Attribute[] }>(
  node: Node,
  mayBeNull: (index: number) => boolean,
): Node {
  const output = node.output.map((column, index) => setNullable(column, mayBeNull(index)));
  return output.every((column, index) => column === node.output[index]) ? node : { ...node, output };
}

function setNullable(column: Attribute, nullable: boolean): Attribute {
  return column.nullable === nullable ? column : { ...column, nullable };
}
