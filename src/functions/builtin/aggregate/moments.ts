/** Statistics of one column, from its central moments. They are updated in one pass, by Welford's and Pébay's formulas. */
import type { Expression } from '../../../plan/expression.js';
import { DOUBLE } from '../../../types/data-type.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { aggregate, type Documented } from '../../define.js';
import { foldInCells, type Cells } from '../../fold.js';
import { double } from '../../parameters.js';
import { beside, tupleOf } from './support.js';

/** The count, the mean, and the sums of the 2nd to 4th powers of the distances from it. */
type Moments = [n: number, mean: number, m2: number, m3: number, m4: number];

function add(cells: Cells, at: number, value: number): void {
  const distance = value - cells[at + 1];
  const step = distance / ++cells[at];
  const squared = distance * distance;
  const stepSquared = step * step;
  cells[at + 1] += step;
  const m2 = (cells[at + 2] += distance * (distance - step));
  const m3 = (cells[at + 3] = cells[at + 3] - 3 * step * m2 + distance * (squared - stepSquared));
  cells[at + 4] =
    cells[at + 4] -
    4 * step * m3 -
    6 * stepSquared * m2 +
    distance * (distance * squared - step * stepSquared);
}

function merge(cells: Cells, at: number, b: number, meanB: number, b2: number, b3: number, b4: number): void {
  const a = cells[at];
  cells[at] = a + b;
  if (a === 0) {
    cells[at + 1] = meanB;
    cells[at + 2] = b2;
    cells[at + 3] = b3;
    cells[at + 4] = b4;
    return;
  }
  const a2 = cells[at + 2];
  const a3 = cells[at + 3];
  const distance = meanB - cells[at + 1];
  const step = distance / (a + b);
  cells[at + 1] += step * b;
  cells[at + 2] = a2 + b2 + distance * step * a * b;
  cells[at + 3] = a3 + b3 + step * step * distance * a * b * (a - b) + 3 * step * (a * b2 - b * a2);
  cells[at + 4] =
    cells[at + 4] +
    b4 +
    step * step * step * distance * a * b * (a * a - a * b + b * b) +
    6 * step * step * (a * a * b2 + b * b * a2) +
    4 * step * (a * b3 - b * a3);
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

export const moments = fold<Moments, [number]>('moments', ({ settings: [statistic] }) =>
  foldInCells({ width: 5, add, merge }, statistics[statistic as Statistic]),
);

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
