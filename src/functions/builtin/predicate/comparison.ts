import { FALSE, and, compare, not } from '../../../plan/build.js';
import type { ComparisonOperator, Expression } from '../../../plan/expression.js';
import { isOrderable } from '../../../types/coercion.js';
import { BOOLEAN, MAX_PRECISION, isIntegral, isNumeric, type DataType } from '../../../types/data-type.js';
import { parseDecimal, rescale } from '../../../types/decimal.js';
import { fitsBits } from '../../../types/integer.js';
import { sameStructure } from '../../../types/parts.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import { commonType, comparisonType, noCommonType, ownTypeIfEnough } from '../../coerce.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { rewrite } from '../../define.js';
import { infix, type Display } from '../../display.js';
import { mismatch, operandMismatch } from '../../mismatch.js';
import { any, variadic } from '../../parameters.js';
import { once } from './once.js';

function castToOrderable(args: readonly Expression[], type: DataType, site: CallSite): Expression[] {
  if (isOrderable(type)) return args.map((arg) => castTo(arg, type, site));
  const reason = `Values of type ${sqlName(type)} cannot be compared. Compare their parts.`;
  throw mismatch('INVALID_ORDERING_TYPE', reason, site);
}

/** Structs whose fields differ only in their names are compared by position. */
function sharedStructure([{ dataType }, ...others]: readonly Expression[]): DataType | undefined {
  return others.every((other) => sameStructure(dataType, other.dataType)) ? dataType : undefined;
}

/** With ANSI mode off, a boolean equals the number 1 or 0. */
function typeForBooleanAndNumber(args: readonly Expression[], site: CallSite): DataType | undefined {
  const types = args.map((arg) => arg.dataType);
  return !site.semantics.ansi && types.some(({ kind }) => kind === 'boolean')
    ? types.find(isNumeric)
    : undefined;
}

/** Spark shows a decimal literal opposite an integer as the whole number that makes the same comparison. */
function inequalityDisplay(operator: ComparisonOperator): Display {
  return (name, args, types) => {
    const side = types.findIndex(({ kind }) => kind === 'decimal');
    const bound = side >= 0 && isIntegral(types[1 - side]) && parseDecimal(args[side]);
    if (!bound || Math.abs(bound.scale) > MAX_PRECISION) return infix(operator)(name, args, types);
    const isLowerBound = operator.startsWith('>') === (side === 1);
    const rounding = isLowerBound === operator.endsWith('=') ? 'ceiling' : 'floor';
    const whole = rescale(bound.unscaled, bound.scale, 0, rounding);
    if (!fitsBits(whole, 64)) return String(isLowerBound === whole < 0);
    return infix(operator)(name, args.with(side, String(whole)), types);
  };
}

function comparison(
  operator: ComparisonOperator,
  about: Pick<FunctionDeclaration, 'summary' | 'examples'> & { readonly aliases?: readonly string[] },
): FunctionDeclaration {
  const isEquality = operator === '=' || operator === '<=>';
  return rewrite({
    name: operator,
    args: [any, any],
    ...about,
    display: isEquality ? infix(operator) : inequalityDisplay(operator),
    expand(args, site) {
      const type =
        comparisonType(args[0], args[1], site.semantics) ??
        sharedStructure(args) ??
        (isEquality && typeForBooleanAndNumber(args, site));
      if (!type) throw operandMismatch(operator, args, site);
      const [left, right] = castToOrderable(args, type, site);
      return compare(left, operator, right);
    },
  });
}

export const equal = comparison('=', {
  aliases: ['=='],
  summary: 'Whether two values are equal; NULL if either is NULL. NaN equals itself.',
  examples: { '1 = 1.0': 'true', 'NULL == NULL': 'NULL' },
});

export const nullSafeEqual = comparison('<=>', {
  summary: 'Whether two values are equal or both NULL.',
  examples: { 'NULL <=> NULL': 'true', '1 <=> NULL': 'false' },
});

export const less = comparison('<', {
  summary: 'Whether the first value sorts before the second.',
  examples: { "'Z' < 'a'": 'true' },
});

export const lessOrEqual = comparison('<=', {
  summary: 'Whether the first value sorts before the second or equals it.',
  examples: { '2 <= 2': 'true' },
});

export const greater = comparison('>', {
  summary: 'Whether the first value sorts after the second.',
  examples: { "DATE '2024-01-02' > '2024-01-01'": 'true' },
});

export const greaterOrEqual = comparison('>=', {
  summary: 'Whether the first value sorts after the second or equals it.',
  examples: { '1.5 >= 2': 'false' },
});

export const notEqual = rewrite({
  name: '<>',
  aliases: ['!='],
  args: [any, any],
  summary: 'Whether two values differ; NULL if either is NULL.',
  examples: { '1 <> 2': 'true' },
  display: (_, [left, right]) => `(NOT (${left} = ${right}))`,
  expand: (args, site) => not(equal.resolve(args, site)),
});

export const between = rewrite({
  name: 'between',
  args: [any, any, any],
  summary: 'Whether a value lies between two others, both included.',
  examples: { '3 BETWEEN 1 AND 3': 'true' },
  expand: ([value, low, high], site) =>
    once(value, site, (own) =>
      and([greaterOrEqual.resolve([own, low], site), lessOrEqual.resolve([own, high], site)]),
    ),
});

export const isIn = rewrite({
  name: 'in',
  args: [any, variadic(any)],
  summary: 'Whether a value equals any in a list; NULL if it equals none and a NULL is involved.',
  examples: { '2 IN (1, 2)': 'true', '3 IN (1, NULL)': 'NULL' },
  display: (_, [value, ...list]) => `(${value} IN (${list.join(', ')}))`,
  expand(args, site) {
    if (args.length === 1) return FALSE;
    const types = args.map((arg) => arg.dataType);
    const common = commonType(types, site.semantics) ?? sharedStructure(args);
    if (!common) throw noCommonType(args, site, 'operands of IN');
    const type = ownTypeIfEnough(args[0], args.slice(1), common) ?? common;
    const [child, ...list] = castToOrderable(args, type, site);
    return { kind: 'In', child, list, dataType: BOOLEAN };
  },
});
