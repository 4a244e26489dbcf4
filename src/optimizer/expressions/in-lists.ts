import { compare, or } from '../../plan/build.js';
import type { Expression, In, Junction } from '../../plan/expression.js';
import { isDeterministic, semanticKey } from '../../plan/expression-properties.js';
import { BOOLEAN, isNested } from '../../types/data-type.js';
import { groupBy, uniqueBy } from '../lists.js';

/** `x IN (a, b)` means `x = a OR x = b`, nulls included. One item is best as `=`, and several as one lookup. */
export function simplifyInLists(expression: Expression): Expression {
  if (expression.kind === 'Or') return mergeEqualities(expression);
  if (expression.kind !== 'In') return expression;
  const list = uniqueBy(expression.list, identityInList);
  if (list.length === 1) return compare(expression.child, '=', list[0]);
  return list === expression.list ? expression : { ...expression, list };
}

/** The items of a list have one type, so a number stands for itself, which spares a long list a string for each. */
function identityInList(item: Expression): unknown {
  const isNumber = item.kind === 'Literal' && typeof item.value === 'number' && item.value !== 0;
  return isNumber ? item.value : semanticKey(item);
}

/** `x = 1` and `x IN (1, 2)` alike, as a value and the literals that it is compared with. */
export function asLookup(condition: Expression): Pick<In, 'child' | 'list'> | undefined {
  const lookup =
    condition.kind === 'Comparison' && condition.operator === '='
      ? { child: condition.left, list: [condition.right] }
      : condition.kind === 'In'
        ? condition
        : undefined;
  return lookup?.list.every(({ kind }) => kind === 'Literal') ? lookup : undefined;
}

function mergeEqualities(disjunction: Junction): Expression {
  const groups = groupBy(disjunction.operands, (operand) => {
    const value = asLookup(operand)?.child;
    return value && isDeterministic(value) && !isNested(value.dataType) ? semanticKey(value) : operand;
  });
  if (groups.size === disjunction.operands.length) return disjunction;
  return or(
    [...groups.values()].map((group): Expression => {
      const first = asLookup(group[0]);
      if (!first || group.length === 1) return group[0];
      const list = group.flatMap((operand) => asLookup(operand)!.list);
      return { kind: 'In', child: first.child, list, dataType: BOOLEAN };
    }),
  );
}
