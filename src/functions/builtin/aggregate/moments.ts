/** Statistics of one column, from its central moments. They are updated in one pass, by Welford's and Pébay's formulas. */
import type { Expression } from '../../../plan/expression.js';
import { DOUBLE } from '../../../types/data-type.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { aggregate, type Documented } from '../../define.js';
import { double } from '../../parameters.js';
import { beside, tupleOf } from './support.js';

/** The count, the mean, and the sums of the 2nd to 4th powers of the distances from it. */
type Moments = [n: number, mean: number, m2: number, m3: number, m4: number];

function add(state: Moments, value: number): Moments {
  const distance = value - state[1];
  const step = distance / ++state[0];
  const [squared, stepSquared] = [distance * distance, step * step];
  state[1] += step;
  state[2] += distance * (distance - step);
  state[3] = state[3] - 3 * step * state[2] + distance * (squared - stepSquared);
  state[4] =
    state[4] -
    4 * step * state[3] -
    6 * stepSquared * state[2] +
    distance * (distance * squared - step * stepSquared);
  return state;
}

function merge([a, meanA, a2, a3, a4]: Moments, [b, meanB, b2, b3, b4]: Moments): Moments {
  if (a === 0) return [b, meanB, b2, b3, b4];
  const distance = meanB - meanA;
  const step = distance / (a + b);
  return [
    a + b,
    meanA + step * b,
    a2 + b2 + distance * step * a * b,
    a3 + b3 + step * step * distance * a * b * (a - b) + 3 * step * (a * b2 - b * a2),
    a4 +
      b4 +
      step * step * step * distance * a * b * (a * a - a * b + b * b) +
      6 * step * step * (a * a * b2 + b * b * a2) +
      4 * step * (a * b3 - b * a3),
  ];
}

const statistics = {
  squares: ([, , m2]) => m2,
  varPop: ([n, , m2]) => m2 / n,
  varSamp: ([n, , m2]) => (n === 1 ? null : m2 / (n - 1)),
  stddevPop: ([n, , m2]) => Math.sqrt(m2 / n),
  stddevSamp: ([n, , m2]) => (n === 1 ? null : Math.sqrt(m2 / (n - 1))),
  skewness: ([n, , m2, m3]) => (m2 === 0 ? null : (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2)),
  kurtosis: ([n, , m2, , m4]) => (m2 === 0 ? null : (n * m4) / (m2 * m2) - 3),
} satisfies Record<string, (moments: Moments) => number | null>;

type Statistic = keyof typeof statistics;

export const moments = fold<Moments, [number]>('moments', ({ settings: [statistic] }) => ({
  start: (): Moments => [0, 0, 0, 0, 0],
  add,
  merge,
  finish: statistics[statistic as Statistic],
}));

function statisticOf(statistic: Statistic, value: Expression, site: CallSite): Expression {
  const stateType = tupleOf(Array.from({ length: 5 }, () => DOUBLE));
  return moments.over([value], { dataType: DOUBLE, stateType, settings: [statistic] }, site);
}

function declare(
  statistic: Statistic,
  about: Omit<Documented, 'examples'>,
  result: string,
): FunctionDeclaration {
  return aggregate({
    ...about,
    args: [double],
    examples: { [`${about.name}(x) FROM VALUES (1), (3) t(x)`]: result },
    expand: ([value], site) => statisticOf(statistic, value, site),
  });
}

export const varPop = declare('varPop', { name: 'var_pop', summary: 'The variance of a population.' }, '1.0');

export const varSamp = declare(
  'varSamp',
  { name: 'var_samp', aliases: ['variance'], summary: 'The variance of a sample; NULL for one value.' },
  '2.0',
);

export const stddevPop = declare(
  'stddevPop',
  { name: 'stddev_pop', summary: 'The standard deviation of a population.' },
  '1.0',
);

export const stddevSamp = declare(
  'stddevSamp',
  {
    name: 'stddev_samp',
    aliases: ['stddev', 'std'],
    summary: 'The standard deviation of a sample; NULL for one value.',
  },
  '1.4142135623730951',
);

export const skewness = declare(
  'skewness',
  { name: 'skewness', summary: 'How lopsided the values are; NULL if all are equal.' },
  '0.0',
);

export const kurtosis = declare(
  'kurtosis',
  {
    name: 'kurtosis',
    summary: 'How heavy the tails are, beyond those of a normal distribution; NULL if all values are equal.',
  },
  '-2.0',
);

export const regrSxx = aggregate({
  name: 'regr_sxx',
  args: [double, double],
  summary:
    'For `(y, x)`: the sum of the squared distances of `x` from its mean, over the pairs without a NULL.',
  examples: { 'regr_sxx(y, x) FROM VALUES (1, 1), (5, 3) t(y, x)': '2.0' },
  expand: ([y, x], site) => statisticOf('squares', beside(x, y), site),
});

export const regrSyy = aggregate({
  name: 'regr_syy',
  args: [double, double],
  summary: 'Like `regr_sxx`, for `y`.',
  examples: { 'regr_syy(y, x) FROM VALUES (1, 1), (5, 3) t(y, x)': '8.0' },
  expand: ([y, x], site) => statisticOf('squares', beside(y, x), site),
});
