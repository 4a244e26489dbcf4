import { literal } from '../../../plan/build.js';
import { DOUBLE, isNumeric } from '../../../types/data-type.js';
import { toExact } from '../../../types/exact.js';
import { cubeRoot, exponential, hypotenuse } from '../../arithmetic/elementary.js';
import { ofDouble, positiveRemainder } from '../../arithmetic/numbers.js';
import { matchOperands } from '../../arithmetic/operands.js';
import { power } from '../../arithmetic/power.js';
import { expansion, overload, rewrite, scalar } from '../../define.js';
import { asCall, namedAs, type Display } from '../../display.js';
import { bigint, double, int, interval, oneOf } from '../../parameters.js';

/** Spark writes the main name in capitals, and an alias as it was called. */
function capitalized(name: string): Display {
  return (calledAs, args) => asCall(calledAs === name ? name.toUpperCase() : calledAs, args);
}

export const sqrt = ofDouble('sqrt', Math.sqrt, {
  summary: 'The square root; NaN for a negative number.',
  examples: { 'sqrt(6.25)': '2.5', 'sqrt(-1)': 'NaN' },
});

export const cbrt = ofDouble('cbrt', cubeRoot, {
  summary: 'The cube root.',
  examples: { 'cbrt(-125)': '-5.0' },
});

export const e = rewrite({
  name: 'e',
  args: [],
  summary: 'The base of the natural logarithm.',
  examples: { 'e()': '2.718281828459045' },
  display: namedAs('E'),
  expand: () => literal(Math.E, DOUBLE),
});

export const exp = ofDouble('exp', exponential, {
  summary: 'e to the power of a number.',
  examples: { 'exp(2)': '7.38905609893065' },
});

export const expm1 = ofDouble('expm1', Math.expm1, {
  summary: '`exp(x) - 1`, without the loss of digits near zero.',
  examples: { 'expm1(1e-20)': '1.0E-20' },
});

export const pow = scalar({
  name: 'power',
  aliases: ['pow'],
  args: [double, double],
  returns: double,
  summary: 'The first number to the power of the second.',
  examples: { 'power(2, 10)': '1024.0', 'pow(16, -0.5)': '0.25' },
  display: capitalized('power'),
  apply: power,
});

export const hypot = scalar({
  name: 'hypot',
  args: [double, double],
  returns: double,
  summary: '`sqrt(x * x + y * y)`, without overflow on the way.',
  examples: { 'hypot(5, 12)': '13.0' },
  display: namedAs('HYPOT'),
  apply: hypotenuse,
});

export const ln = ofDouble('ln', (value) => (value <= 0 ? null : Math.log(value)), {
  summary: 'The natural logarithm; NULL unless the number is positive.',
  examples: { 'ln(e())': '1.0', 'ln(0)': 'NULL' },
  display: asCall,
  addsNulls: true,
});

export const log = scalar({
  name: 'log',
  summary:
    'The logarithm of the last argument to the base before it, or to e; NULL unless both are positive.',
  examples: { 'log(2, 32)': '5.0', 'log(1)': '0.0' },
  display: (_, args) => asCall('LOG', args.length === 1 ? ['E()', ...args] : args),
  overloads: [
    expansion({ args: [double], expand: ln.resolve }),
    overload({
      args: [double, double],
      returns: double,
      addsNulls: true,
      apply: (base, value) => (base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base)),
    }),
  ],
});

// `Math.log2` is more exact than this quotient, and so differs from Spark.
export const log2 = ofDouble('log2', (value) => (value <= 0 ? null : Math.log(value) / Math.LN2), {
  summary: 'The logarithm to base 2; NULL unless the number is positive.',
  examples: { 'log2(64)': '6.0' },
  addsNulls: true,
});

export const log10 = ofDouble('log10', (value) => (value <= 0 ? null : Math.log10(value)), {
  summary: 'The logarithm to base 10; NULL unless the number is positive.',
  examples: { 'log10(0.001)': '-3.0' },
  addsNulls: true,
});

export const log1p = ofDouble('log1p', (value) => (value <= -1 ? null : Math.log1p(value)), {
  summary: '`ln(1 + x)`, without the loss of digits near zero.',
  examples: { 'log1p(1e-20)': '1.0E-20', 'log1p(-1)': 'NULL' },
  addsNulls: true,
});

export const signum = scalar({
  name: 'signum',
  aliases: ['sign'],
  args: [oneOf(double, interval)],
  returns: double,
  nullableInSchema: true,
  summary: '-1.0, 0.0 or 1.0 for a negative, zero or positive number or interval.',
  examples: { 'signum(-7)': '-1.0', 'sign(INTERVAL 3 DAYS)': '1.0' },
  display: capitalized('signum'),
  apply: (value) => Math.sign(Number(value)),
});

export const pmod = scalar({
  name: 'pmod',
  nullableInSchema: true,
  summary: 'The remainder of a division, which is never negative if the divisor is positive.',
  examples: { 'pmod(-7, 3)': '2', 'pmod(7.5, 2)': '1.5' },
  coerce: (args, site, name) =>
    matchOperands(args, site, name, { takes: isNumeric, forNulls: DOUBLE, alignsScales: true }),
  overloads: positiveRemainder,
});

/** Every factorial that a BIGINT holds. */
const FACTORIALS = [1n];
for (let n = 1; n <= 20; n++) FACTORIALS.push(FACTORIALS[n - 1] * BigInt(n));

export const factorial = scalar({
  name: 'factorial',
  args: [int],
  returns: bigint,
  addsNulls: true,
  summary: 'The product of the integers from 1 to `n`; NULL unless `n` is from 0 to 20.',
  examples: { 'factorial(6)': '720', 'factorial(21)': 'NULL' },
  apply: (n) => (n >= 0 && n < FACTORIALS.length ? toExact(FACTORIALS[n]) : null),
});
