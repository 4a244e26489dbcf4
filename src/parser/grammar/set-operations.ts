import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { action, node, position } from './actions.js';
import { acceptOneOf, at, consumeOneOf, many } from './steps.js';

type Operator = 'UNION' | 'EXCEPT' | 'MINUS' | 'INTERSECT';

interface SetOperand {
  readonly operator: Operator;
  readonly all: boolean;
  readonly right: UnresolvedPlan;
}

export function setOperand(operators: readonly Operator[], term: () => UnresolvedPlan): SetOperand {
  const operator = consumeOneOf(operators);
  const all = acceptOneOf('ALL', 'DISTINCT') === 'ALL';
  return { operator, all, right: term() };
}

/**
 * Applies operators from left to right. However long a run of unions is, its tree is shallow: the last UNION
 * without ALL removes every duplicate that the ones before it would, so they can all be one UNION ALL.
 */
export function combine(
  start: number,
  first: UnresolvedPlan,
  operands: readonly SetOperand[],
): UnresolvedPlan {
  const union = (children: readonly UnresolvedPlan[]): UnresolvedPlan =>
    children.length === 1 ? children[0] : node(start, () => ({ kind: 'Union', children }));
  let run = [first];
  let distinctTerms = 0;
  const endRun = (): UnresolvedPlan => {
    if (distinctTerms === 0) return union(run);
    const child = union(run.slice(0, distinctTerms));
    return union([node(start, () => ({ kind: 'Distinct', child })), ...run.slice(distinctTerms)]);
  };
  for (const { operator, all, right } of operands) {
    if (operator === 'UNION') {
      run.push(right);
      if (!all) distinctTerms = run.length;
    } else {
      const name = operator === 'INTERSECT' ? 'intersect' : 'except';
      run = [node(start, () => ({ kind: 'SetOperation', operator: name, all, left: endRun(), right }))];
      distinctTerms = 0;
    }
  }
  return endRun();
}

/** The operands that follow `first`, whose text begins at `start`. */
function chain(
  start: number,
  first: UnresolvedPlan,
  operators: readonly Operator[],
  term: () => UnresolvedPlan,
): UnresolvedPlan {
  const operands: SetOperand[] = [];
  many(
    () => operators.some((operator) => at(operator)),
    () => operands.push(setOperand(operators, term)),
  );
  return action(start, () => combine(start, first, operands));
}

/** The set operations that follow `first`. INTERSECT binds more tightly than the others. */
export function setOperations(
  start: number,
  first: UnresolvedPlan,
  term: () => UnresolvedPlan,
): UnresolvedPlan {
  const intersections = (): UnresolvedPlan => chain(position(), term(), ['INTERSECT'], term);
  return chain(start, chain(start, first, ['INTERSECT'], term), ['UNION', 'EXCEPT', 'MINUS'], intersections);
}
