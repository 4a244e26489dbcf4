import type { Attribute, Expression, NamedExpression } from '../../plan/expression.js';
import { replaceOutermost } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapChildren, mapExpressions, outputOf, readsByPosition } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { mapList } from '../../plan/tree.js';
import { substituteOutputs } from '../columns.js';
import { uniqueBy } from '../lists.js';
import { project } from '../nodes.js';

/**
 * `a AS b` is the column `a`, so the nodes above can read `a` itself. Rules then see through views and derived
 * tables. Only where position or name counts, at the top and under a Union, are the outputs kept as they are.
 */
export const removeRenames = rule('RemoveRenames', (plan) => {
  const originals = new Map<number, Attribute>();

  // An outer join may lie between the original and the reference, which is then the more nullable.
  const resolve = (part: Expression): Expression | undefined => {
    if (part.kind !== 'Attribute') return undefined;
    const original = originals.get(part.id);
    return original ? { ...original, nullable: part.nullable } : part;
  };

  const withoutRenames = (outputs: readonly NamedExpression[]): readonly NamedExpression[] => {
    const plain = mapList(outputs, (output) => {
      if (output.kind !== 'Alias' || output.child.kind !== 'Attribute') return output;
      originals.set(output.id, output.child);
      return output.child;
    });
    return uniqueBy(plain, ({ id }) => id);
  };

  const strip = (original: LogicalPlan): LogicalPlan => {
    if (readsByPosition(original)) return mapChildren(original, stripBeneath);
    const parent = mapChildren(original, strip);
    const node =
      originals.size > 0 ? mapExpressions(parent, (item) => replaceOutermost(item, resolve)) : parent;
    if (node.kind === 'Project') {
      const expressions = withoutRenames(node.expressions);
      return expressions === node.expressions ? node : { ...node, expressions };
    }
    if (node.kind !== 'Aggregate') return node;
    const keys = withoutRenames(node.keys);
    return keys === node.keys ? node : { ...node, keys };
  };

  const stripBeneath = (top: LogicalPlan): LogicalPlan => {
    const [input, outputs] = top.kind === 'Project' ? [top.child, top.expressions] : [top, outputOf(top)];
    const stripped = strip(input);
    return stripped === input ? top : project(stripped, substituteOutputs(outputs, originalsFor(input)));
  };

  const originalsFor = (input: LogicalPlan): Map<number, Expression> =>
    new Map(
      outputOf(input)
        .filter(({ id }) => originals.has(id))
        .map((column) => [column.id, resolve(column)!]),
    );

  return stripBeneath(plan);
});
