import { literal } from '../../../plan/build.js';
import { DOUBLE } from '../../../types/data-type.js';
import { areaCosine, areaSine, areaTangent, hyperbolicCosine } from '../../arithmetic/elementary.js';
import { ofDouble } from '../../arithmetic/numbers.js';
import { rewrite, scalar } from '../../define.js';
import { namedAs } from '../../display.js';
import { double } from '../../parameters.js';

export const pi = rewrite({
  name: 'pi',
  args: [],
  summary: 'The ratio of the circumference of a circle to its diameter.',
  examples: { 'pi()': '3.141592653589793' },
  display: namedAs('PI'),
  expand: () => literal(Math.PI, DOUBLE),
});

export const degrees = ofDouble('degrees', (angle) => angle * (180 / Math.PI), {
  summary: 'Turns radians into degrees.',
  examples: { 'degrees(pi() / 2)': '90.0' },
});

export const radians = ofDouble('radians', (angle) => angle * (Math.PI / 180), {
  summary: 'Turns degrees into radians.',
  examples: { 'radians(90)': '1.5707963267948966' },
});

export const sin = ofDouble('sin', Math.sin, {
  summary: 'The sine of an angle in radians.',
  examples: { 'sin(pi() / 2)': '1.0' },
});

export const cos = ofDouble('cos', Math.cos, {
  summary: 'The cosine of an angle in radians.',
  examples: { 'cos(pi())': '-1.0' },
});

export const tan = ofDouble('tan', Math.tan, {
  summary: 'The tangent of an angle in radians.',
  examples: { 'tan(0.5)': '0.5463024898437905' },
});

export const csc = ofDouble('csc', (angle) => 1 / Math.sin(angle), {
  summary: '`1 / sin(x)`.',
  examples: { 'csc(pi() / 2)': '1.0', 'csc(0)': 'Infinity' },
});

export const sec = ofDouble('sec', (angle) => 1 / Math.cos(angle), {
  summary: '`1 / cos(x)`.',
  examples: { 'sec(pi())': '-1.0' },
});

export const cot = ofDouble('cot', (angle) => 1 / Math.tan(angle), {
  summary: '`1 / tan(x)`.',
  examples: { 'cot(0.5)': '1.830487721712452' },
});

export const asin = ofDouble('asin', Math.asin, {
  summary: 'The angle in radians, from -π/2 to π/2, that has this sine; NaN if there is none.',
  examples: { 'asin(1)': '1.5707963267948966', 'asin(1.5)': 'NaN' },
});

export const acos = ofDouble('acos', Math.acos, {
  summary: 'The angle in radians, from 0 to π, that has this cosine; NaN if there is none.',
  examples: { 'acos(-1)': '3.141592653589793' },
});

export const atan = ofDouble('atan', Math.atan, {
  summary: 'The angle in radians, from -π/2 to π/2, that has this tangent.',
  examples: { 'atan(1)': '0.7853981633974483' },
});

export const atan2 = scalar({
  name: 'atan2',
  args: [double, double],
  returns: double,
  summary: 'Given `y` and then `x`, the angle in radians from the x-axis to that point.',
  examples: { 'atan2(1, 0)': '1.5707963267948966' },
  display: namedAs('ATAN2'),
  // Adding zero turns -0 into 0, which SQL holds equal.
  apply: (y, x) => Math.atan2(y + 0, x + 0),
});

export const sinh = ofDouble('sinh', Math.sinh, {
  summary: 'The hyperbolic sine.',
  examples: { 'sinh(1)': '1.1752011936438014' },
});

export const cosh = ofDouble('cosh', hyperbolicCosine, {
  summary: 'The hyperbolic cosine.',
  examples: { 'cosh(2)': '3.7621956910836314' },
});

export const tanh = ofDouble('tanh', Math.tanh, {
  summary: 'The hyperbolic tangent.',
  examples: { 'tanh(1)': '0.7615941559557649' },
});

export const asinh = ofDouble('asinh', areaSine, {
  summary: 'The inverse of `sinh`.',
  examples: { 'asinh(0.75)': '0.6931471805599453' },
});

export const acosh = ofDouble('acosh', areaCosine, {
  summary: 'The inverse of `cosh`; NaN below 1.',
  examples: { 'acosh(1.25)': '0.6931471805599453' },
});

export const atanh = ofDouble('atanh', areaTangent, {
  summary: 'The inverse of `tanh`; NaN outside -1 to 1.',
  examples: { 'atanh(-1)': '-Infinity' },
});
