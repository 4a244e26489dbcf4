import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { findFunction } from '../functions/registry.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import type { Context } from './context.js';
import { sameName } from './scope.js';

/**
 * A step sees one round at a time, so it may not read itself where all rows are needed. This looks at the query as
 * it was written, since DISTINCT and EXCEPT, which Spark allows, become aggregates too.
 */
export function checkRecursiveReferences(
  step: UnresolvedPlan,
  name: string,
  { caseSensitive }: Context,
): void {
  const isOwn = (other: string): boolean => sameName(other, name, caseSensitive);
  const pending: [UnresolvedPlan, string | undefined][] = [[step, undefined]];
  for (const [node, place] of pending) {
    if (node.kind === 'Table' && place && node.name.length === 1 && isOwn(node.name[0])) {
      const reason = `${quoted(name)} cannot read itself ${place}. Do that in the query that reads ${quoted(name)}.`;
      throw new SparkError('INVALID_RECURSIVE_REFERENCE.PLACE', reason, { origin: node.origin });
    }
    if (node.kind === 'With' && node.definitions.some((definition) => isOwn(definition.name))) continue;
    const parts = expressionsIn(node);
    for (const [input, barrier] of inputsOf(node, parts)) pending.push([input, place ?? barrier]);
    for (const part of parts) if ('plan' in part) pending.push([part.plan, undefined]);
  }
}

/** Each input, with a phrase for its place if that needs all rows. */
function inputsOf(node: UnresolvedPlan, parts: readonly UnresolvedExpression[]): [UnresolvedPlan, string?][] {
  switch (node.kind) {
    case 'Union':
      return node.children.map((child) => [child]);
    case 'SetOperation':
      return [[node.left], [node.right]];
    case 'With':
      return [[node.child], ...node.definitions.map(({ plan }): [UnresolvedPlan] => [plan])];
    case 'Join': {
      const { joinType, lateral } = node;
      const side = `on this side of a ${joinType.toUpperCase()} JOIN`;
      return [
        [node.left, joinType === 'right' || joinType === 'full' ? side : undefined],
        [node.right, lateral || ['inner', 'cross', 'right'].includes(joinType) ? undefined : side],
      ];
    }
    case 'Sort':
      return [[node.child, 'under ORDER BY']];
    default: {
      const needsAll = node.kind === 'Aggregate' || parts.some(readsManyRows);
      return 'child' in node ? [[node.child, needsAll ? 'under an aggregate or a window' : undefined]] : [];
    }
  }
}

function readsManyRows(part: UnresolvedExpression): boolean {
  return part.kind === 'Function' && Boolean(part.over ?? findFunction(part.name)?.isAggregate);
}

const INPUT_FIELDS = new Set(['child', 'children', 'left', 'right', 'definitions', 'written', 'environment']);

/** Every part of the node's own expressions. */
function expressionsIn(node: UnresolvedPlan): UnresolvedExpression[] {
  const found: UnresolvedExpression[] = [];
  const visit = (held: unknown): void => {
    if (typeof held !== 'object' || held === null) return;
    if ('kind' in held) found.push(held as UnresolvedExpression);
    for (const [field, value] of Object.entries(held)) if (field !== 'plan') visit(value);
  };
  for (const [field, value] of Object.entries(node)) if (!INPUT_FIELDS.has(field)) visit(value);
  return found;
}
