import * as build from '../../plan/build.js';
import { rewrite } from '../define.js';
import { infix } from '../display.js';
import { any, boolean, variadic } from '../parameters.js';

export const and = rewrite({
  name: 'and',
  args: [boolean, boolean, variadic(boolean)],
  summary: 'False if any operand is false; otherwise NULL if any is NULL; otherwise true.',
  examples: { 'true AND NULL': 'NULL', 'false AND NULL': 'false' },
  display: infix('AND'),
  expand: build.and,
});

export const or = rewrite({
  name: 'or',
  args: [boolean, boolean, variadic(boolean)],
  summary: 'True if any operand is true; otherwise NULL if any is NULL; otherwise false.',
  examples: { 'true OR NULL': 'true', 'false OR NULL': 'NULL' },
  display: infix('OR'),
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
