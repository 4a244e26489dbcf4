import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { STRING } from '../../types/data-type.js';
import type { Kind } from '../tokens.js';
import { call, node, position, refuse } from './actions.js';
import { literal } from './literals.js';
import { endsItem, pastGroup, startsClause, startsOperand } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import { nestedExpression, nestedNamedExpression, nestedValue } from './recursion.js';
import { sortItems } from './sort-items.js';
import {
  acceptOneOf,
  after,
  at,
  choice,
  commaList,
  consume,
  consumeOneOf,
  either,
  isAt,
  kindAt,
  optional,
  parenthesized,
} from './steps.js';
import { dataType } from './types.js';
import { overClause } from './windows.js';

const UNIT = /^(?:year|quarter|month|week|day|dayofyear|hour|minute|(?:milli|micro)?second)$/i;
const UNIT_FUNCTIONS = new Map([
  ...['timestampadd', 'dateadd', 'date_add'].map((name) => [name, 'timestampadd'] as const),
  ...['timestampdiff', 'datediff', 'date_diff', 'timediff'].map((name) => [name, 'timestampdiff'] as const),
]);
const TRIM_FUNCTIONS = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' } as const;

/** What stands between the parentheses of a call, which may be nothing. */
export function argumentList(item: () => UnresolvedExpression): UnresolvedExpression[] {
  return (
    optional(
      () => !at(')'),
      () => commaList(item),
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

/** An argument of a function, which may be given by name. */
export function argument(): UnresolvedExpression {
  refuse({ TABLE: 'tables as arguments' }, () => isAt(2, '(') || isAt(2, 'Word') || isAt(2, 'QuotedName'));
  return either(
    () => at('Name', '=>'),
    (): UnresolvedExpression => {
      const start = position();
      const name = identifier();
      consume('=>');
      refuse({ TABLE: 'tables as arguments' }, () => !endsItem(2));
      const child = nestedExpression();
      return node(start, () => ({ kind: 'NamedArgument', name, child }));
    },
    nestedExpression,
  );
}

function nullTreatment(): boolean {
  const ignores = consumeOneOf(['IGNORE', 'RESPECT']) === 'IGNORE';
  consume('NULLS');
  return ignores;
}

/** `dateadd(DAY, 1, d)` and its kin start with a unit, which is a word of the grammar and not a column. */
function withUnit(name: string, args: readonly UnresolvedExpression[]): { name: string; args: typeof args } {
  const target = UNIT_FUNCTIONS.get(name.toLowerCase());
  if (!target || args.length !== 3) return { name, args };
  const [unit, ...others] = args;
  const { origin } = unit;
  if (unit.kind === 'Literal' && unit.dataType.kind === 'string') {
    const reason = `The unit of \`${name}\` is a word without quotes, such as DAY.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', reason, { origin });
  }
  const value = unit.kind === 'Column' ? unit.name.join('.') : '';
  if (!UNIT.test(value)) return { name, args };
  return { name: target, args: [{ kind: 'Literal', value, dataType: STRING, origin }, ...others] };
}

function plainCall(): UnresolvedExpression {
  const start = position();
  const name = dottedName();
  consume('(');
  const distinct = setQuantifier();
  const args = argumentList(argument);
  const inside = optional(
    () => at('IGNORE', 'NULLS') && args.length === 1 && /^(?:first|last|any_value)$/i.test(name),
    nullTreatment,
  );
  consume(')');
  const withinGroup = after(['WITHIN', 'GROUP', '('], () => {
    consume('ORDER');
    const order = sortItems(nestedExpression);
    consume(')');
    return order;
  });
  const filter = after(['FILTER', '('], () => {
    consume('WHERE');
    const condition = nestedExpression();
    consume(')');
    return condition;
  });
  const ignoreNulls =
    optional(() => at('IGNORE', 'NULLS') || at('RESPECT', 'NULLS'), nullTreatment) ?? inside;
  const over = optional(() => at('OVER') && !endsItem(2) && !startsClause(2), overClause);
  return node(start, () => ({
    kind: 'Function',
    ...withUnit(name, args),
    ...(distinct && { distinct }),
    ...(withinGroup && { withinGroup }),
    ...(filter && { filter }),
    ...(ignoreNulls !== undefined && { ignoreNulls }),
    ...(over && { over }),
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
  [() => at('CAST', '(') || at('TRY_CAST', '('), cast],
  [() => at('STRUCT', '('), struct],
  [() => at('EXTRACT', '(', 'Name', 'FROM'), extract],
  [() => (at('SUBSTRING') || at('SUBSTR')) && separatedBy('FROM', 'FOR'), substring],
  [() => at('POSITION') && separatedBy('IN'), locate],
  [() => at('OVERLAY') && separatedBy('PLACING'), overlay],
  [() => at('TRIM') && separatedBy('FROM'), trim],
  plainCall,
]);
