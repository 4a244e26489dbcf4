import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { STRING } from '../../types/data-type.js';
import type { Kind } from '../tokens.js';
import { call, type Features, node, position, refuse } from './actions.js';
import { literal } from './literals.js';
import { endsItem } from './lookahead.js';
import { identifier } from './names.js';
import { primary } from './primaries.js';
import { nestedValue } from './recursion.js';
import { at, choice, consume, consumeOneOf, isAt, kindAt, many, rule } from './steps.js';
import { dataType } from './types.js';

/** The binary operators and the functions that they stand for, from the loosest to the tightest. */
const LEVELS: readonly Partial<Record<Kind, string>>[] = [
  {
    '=': '=',
    '==': '=',
    '<=>': '<=>',
    '<>': '<>',
    '!=': '<>',
    '<': '<',
    '<=': '<=',
    '!>': '<=',
    '>': '>',
    '>=': '>=',
    '!<': '>=',
  },
  { '|': '|' },
  { '^': '^' },
  { '&': '&' },
  { '<<': '<<', '>>': '>>', '>>>': '>>>' },
  { '+': '+', '-': '-', '||': '||' },
  { '*': '*', '/': '/', '%': '%', DIV: 'div' },
];

const BINARY = new Map(
  LEVELS.flatMap((level, precedence) =>
    Object.entries(level).map(([kind, name]) => [kind as Kind, { name, precedence }] as const),
  ),
);
const BINARY_KINDS = [...BINARY.keys()];

const PREFIX = { '-': 'negative', '+': 'positive', '~': '~' } as const;

const UNSUPPORTED_SUFFIXES: Features = { ':': 'paths into VARIANT values', COLLATE: 'collations' };

/** Makes the node of a suffix from the expression before it. */
type Suffix = (child: UnresolvedExpression) => UnresolvedExpression;

const suffix = choice<Suffix>('suffix', 'a cast, a subscript or a field', [
  () => {
    consume('::');
    const type = dataType();
    return (child) => ({ kind: 'Cast', child, dataType: type, isTry: false });
  },
  () => {
    consume('[');
    const key = nestedValue();
    consume(']');
    return (child) => ({ kind: 'Extract', child, key });
  },
  () => {
    consume('.');
    const start = position();
    const field = identifier();
    const key = literal(start, field, STRING);
    return (child) =>
      child.kind === 'Column' ? { ...child, name: [...child.name, field] } : { kind: 'Extract', child, key };
  },
]);

const operand = rule('operand', (): UnresolvedExpression => {
  const prefixes: { start: number; name: string }[] = [];
  many(
    () => kindAt() in PREFIX && !at('-', 'Number'),
    () => prefixes.push({ start: position(), name: PREFIX[consumeOneOf(['-', '+', '~'])] }),
  );
  const start = position();
  let child = primary();
  many(
    () => at('::') || at('[') || at('.'),
    () => {
      const apply = suffix();
      child = node(start, () => apply(child));
    },
  );
  refuse(UNSUPPORTED_SUFFIXES, () => !endsItem(2));
  return prefixes.reduceRight((inner, prefix) => call(prefix.start, prefix.name, [inner]), child);
});

function nextPrecedence(): number {
  return (isAt(1, 'DIV') && endsItem(2) ? undefined : BINARY.get(kindAt())?.precedence) ?? -1;
}

/** Arithmetic and comparisons. A stack of waiting operators, not a rule for each level, keeps calls shallow. */
export const value = rule('value', (): UnresolvedExpression => {
  const waiting: { left: UnresolvedExpression; start: number; name: string; precedence: number }[] = [];
  let start = position();
  let current = operand();
  many(
    () => nextPrecedence() >= 0,
    () => {
      waiting.push({ left: current, start, ...BINARY.get(consumeOneOf(BINARY_KINDS))! });
      start = position();
      current = operand();
      while (waiting.length > 0 && waiting[waiting.length - 1].precedence >= nextPrecedence()) {
        const operator = waiting.pop()!;
        const args = [operator.left, current];
        start = operator.start;
        current =
          operator.name === '<>'
            ? call(start, 'not', [call(start, '=', args)])
            : call(start, operator.name, args);
      }
    },
  );
  return current;
});
