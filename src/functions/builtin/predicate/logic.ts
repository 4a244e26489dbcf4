import * as build from '../../../plan/build.js';
import { rewrite, scalar, type Coercion } from '../../define.js';
import { infix } from '../../display.js';
import { operandMismatch } from '../../mismatch.js';
import { any, boolean, double, nullable, variadic } from '../../parameters.js';
import { nullSafeEqual } from './comparison.js';

/** ANSI mode reads a string as a boolean only next to a boolean. */
const refuseTwoStrings: Coercion = (args, site, name) => {
  const pair = args.slice(0, 2);
  if (pair.every(({ dataType }) => dataType.kind === 'string')) throw operandMismatch(name, pair, site);
  return args;
};

export const and = rewrite({
  name: 'and',
  args: [boolean, boolean, variadic(boolean)],
  summary: 'False if any operand is false; otherwise NULL if any is NULL; otherwise true.',
  examples: { 'true AND NULL': 'NULL', 'false AND NULL': 'false' },
  display: infix('AND'),
  coerce: refuseTwoStrings,
  expand: build.and,
});

export const or = rewrite({
  name: 'or',
  args: [boolean, boolean, variadic(boolean)],
  summary: 'True if any operand is true; otherwise NULL if any is NULL; otherwise false.',
  examples: { 'true OR NULL': 'true', 'false OR NULL': 'NULL' },
  display: infix('OR'),
  coerce: refuseTwoStrings,
  expand: build.or,
});

export const not = rewrite({
  name: 'not',
  aliases: ['!'],
  args: [boolean],
  summary: 'The opposite of a boolean; NULL stays NULL.',
  examples: { 'NOT 1 = 2': 'true' },
  display: (_, [operand]) => `(NOT ${operand})`,
  expand: ([operand]) => build.not(operand),
});

export const isNull = rewrite({
  name: 'isnull',
  args: [any],
  summary: 'Whether a value is NULL.',
  examples: { 'isnull(NULL)': 'true', "'' IS NULL": 'false' },
  display: (_, [operand]) => `(${operand} IS NULL)`,
  expand: ([value]) => build.isNull(value),
});

export const isNotNull = rewrite({
  name: 'isnotnull',
  args: [any],
  summary: 'Whether a value is not NULL.',
  examples: { 'isnotnull(0)': 'true' },
  display: (_, [operand]) => `(${operand} IS NOT NULL)`,
  expand: ([value]) => build.not(build.isNull(value)),
});

export const isNan = scalar({
  name: 'isnan',
  args: [nullable(double)],
  returns: boolean,
  summary: 'Whether a number is NaN; false for NULL.',
  examples: { 'isnan(sqrt(-1))': 'true', 'isnan(NULL)': 'false' },
  apply: Number.isNaN,
});

export const equalNull = rewrite({
  name: 'equal_null',
  args: [any, any],
  summary: 'Whether two values are equal or both NULL, as `<=>` tells.',
  examples: { 'equal_null(NULL, NULL)': 'true', 'equal_null(1, NULL)': 'false' },
  expand: nullSafeEqual.resolve,
});
