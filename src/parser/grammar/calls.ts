import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { STRING } from '../../types/data-type.js';
import type { Kind } from '../tokens.js';
import { call, type Features, node, position, refuse } from './actions.js';
import { literal } from './literals.js';
import { endsItem, pastGroup, startsClause, startsOperand } from './lookahead.js';
import { identifier } from './names.js';
import { nestedExpression, nestedNamedExpression, nestedValue } from './recursion.js';
import {
  acceptOneOf,
  after,
  at,
  choice,
  commaList,
  consume,
  consumeOneOf,
  isAt,
  kindAt,
  optional,
  parenthesized,
} from './steps.js';
import { dataType } from './types.js';

const NULL_TREATMENTS: Features = { IGNORE: 'IGNORE NULLS', RESPECT: 'RESPECT NULLS' };
const TRIM_FUNCTIONS = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' } as const;

/** What stands between the parentheses of a call, which may be nothing. */
export function argumentList(argument: () => UnresolvedExpression): UnresolvedExpression[] {
  return (
    optional(
      () => !at(')'),
      () => commaList(argument),
    ) ?? []
  );
}

/** Whether a query or a call starts with DISTINCT. */
export function setQuantifier(): boolean {
  const quantifier = optional(
    () => (at('DISTINCT') || at('ALL')) && startsOperand(2),
    () => consumeOneOf(['DISTINCT', 'ALL']),
  );
  return quantifier === 'DISTINCT';
}

function plainCall(): UnresolvedExpression {
  const start = position();
  const name = identifier();
  consume('(');
  const distinct = setQuantifier();
  const args = argumentList(nestedExpression);
  refuse(NULL_TREATMENTS, () => isAt(2, 'NULLS'));
  consume(')');
  refuse({ WITHIN: 'WITHIN GROUP' }, () => isAt(2, 'GROUP'));
  const filter = after(['FILTER', '('], () => {
    consume('WHERE');
    const condition = nestedExpression();
    consume(')');
    return condition;
  });
  refuse(NULL_TREATMENTS, () => isAt(2, 'NULLS'));
  refuse({ OVER: 'window functions' }, () => !endsItem(2) && !startsClause(2));
  return node(start, () => ({
    kind: 'Function',
    name,
    args,
    ...(distinct && { distinct }),
    ...(filter && { filter }),
  }));
}

function cast(): UnresolvedExpression {
  const start = position();
  const isTry = consumeOneOf(['CAST', 'TRY_CAST']) === 'TRY_CAST';
  consume('(');
  const child = nestedExpression();
  consume('AS');
  const type = dataType();
  consume(')');
  return node(start, () => ({ kind: 'Cast', child, dataType: type, isTry }));
}

/** A call whose arguments are not simply a list of expressions. */
function specialCall(
  keywords: readonly Kind[],
  name: string,
  args: () => (UnresolvedExpression | undefined)[],
): () => UnresolvedExpression {
  return () => {
    const start = position();
    consumeOneOf(keywords);
    const given = parenthesized(args);
    return node(start, () => ({
      kind: 'Function',
      name,
      args: given.filter((value) => value !== undefined),
    }));
  };
}

function valueAfter(keyword: Kind): UnresolvedExpression {
  consume(keyword);
  return nestedValue();
}

const struct = specialCall(['STRUCT'], 'struct', () => argumentList(nestedNamedExpression));

const extract = specialCall(['EXTRACT'], 'extract', () => [
  literal(position(), identifier(), STRING),
  valueAfter('FROM'),
]);

const substring = specialCall(['SUBSTRING', 'SUBSTR'], 'substring', () => {
  const string = nestedValue();
  consumeOneOf(['FROM', ',']);
  const from = nestedValue();
  const length = optional(
    () => at('FOR') || at(','),
    () => {
      consumeOneOf(['FOR', ',']);
      return nestedValue();
    },
  );
  return [string, from, length];
});

const locate = specialCall(['POSITION'], 'locate', () => [nestedValue(), valueAfter('IN')]);

const overlay = specialCall(['OVERLAY'], 'overlay', () => [
  nestedValue(),
  valueAfter('PLACING'),
  valueAfter('FROM'),
  after(['FOR'], nestedValue),
]);

function trim(): UnresolvedExpression {
  const start = position();
  consume('TRIM');
  consume('(');
  const side = acceptOneOf('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  const characters = optional(() => !at('FROM'), nestedValue);
  const string = valueAfter('FROM');
  consume(')');
  return call(start, TRIM_FUNCTIONS[side], characters ? [characters, string] : [string]);
}

/** Whether one of these keywords parts the arguments of the call that comes next. */
function separatedBy(...keywords: Kind[]): boolean {
  for (let offset = 3; !isAt(offset, ')') && !isAt(offset, 'EOF');) {
    if (keywords.includes(kindAt(offset)) && startsOperand(offset + 1)) return true;
    offset = isAt(offset, '(') ? pastGroup(offset) : offset + 1;
  }
  return false;
}

export const functionCall = choice('functionCall', 'a function', [
  [() => at('CAST') || at('TRY_CAST'), cast],
  [() => at('STRUCT'), struct],
  [() => at('EXTRACT', '(', 'Name', 'FROM'), extract],
  [() => (at('SUBSTRING') || at('SUBSTR')) && separatedBy('FROM', 'FOR'), substring],
  [() => at('POSITION') && separatedBy('IN'), locate],
  [() => at('OVERLAY') && separatedBy('PLACING'), overlay],
  [() => at('TRIM') && separatedBy('FROM'), trim],
  plainCall,
]);
