/** Statistics of two columns, over the rows in which neither is null. */
import { SparkError } from '../../../common/errors.js';
import { DOUBLE } from '../../../types/data-type.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { aggregate } from '../../define.js';
import { foldInCells, type Cells } from '../../fold.js';
import { double, numeric } from '../../parameters.js';
import { avg, count } from './basic.js';
import { beside, tupleOf } from './support.js';

/** The count, both means, and the sums of the products and of the squares of the distances from them. */
type Sums = [n: number, meanX: number, meanY: number, xy: number, xx: number, yy: number];

function merge(
  cells: Cells,
  at: number,
  b: number,
  xB: number,
  yB: number,
  xyB: number,
  xxB: number,
  yyB: number,
): void {
  const a = cells[at];
  cells[at] = a + b;
  if (a === 0) {
    cells[at + 1] = xB;
    cells[at + 2] = yB;
    cells[at + 3] = xyB;
    cells[at + 4] = xxB;
    cells[at + 5] = yyB;
    return;
  }
  const dx = xB - cells[at + 1];
  const dy = yB - cells[at + 2];
  const stepX = dx / (a + b);
  const stepY = dy / (a + b);
  cells[at + 1] += stepX * b;
  cells[at + 2] += stepY * b;
  cells[at + 3] = cells[at + 3] + xyB + dx * stepY * a * b;
  cells[at + 4] = cells[at + 4] + xxB + dx * stepX * a * b;
  cells[at + 5] = cells[at + 5] + yyB + dy * stepY * a * b;
}

function correlation([n, , , xy, xx, yy]: Sums, ansi: boolean): number | null {
  const spread = Math.sqrt(xx * yy);
  if (n === 1 || (spread === 0 && !ansi)) return null;
  if (spread !== 0) return xy / spread;
  throw new SparkError(
    'DIVIDE_BY_ZERO',
    '`corr` has no value when a column is constant. Use try_divide(covar_samp(x, y), stddev(x) * stddev(y)).',
  );
}

const statistics = {
  corr: correlation,
  covar_pop: ([n, , , xy]) => xy / n,
  covar_samp: ([n, , , xy]) => (n === 1 ? null : xy / (n - 1)),
  regr_sxy: ([, , , xy]) => xy,
  regr_slope: ([, , , xy, xx]) => (xx === 0 ? null : xy / xx),
  regr_intercept: ([, meanX, meanY, xy, xx]) => (xx === 0 ? null : meanY - (xy / xx) * meanX),
  regr_r2: ([, , , xy, xx, yy]) => (xx === 0 ? null : yy === 0 ? 1 : (xy / Math.sqrt(xx * yy)) ** 2),
} satisfies Record<string, (sums: Sums, ansi: boolean) => number | null>;

type Statistic = keyof typeof statistics;

export const coMoments = fold<Sums, [number, number]>(
  'co_moments',
  ({ settings: [statistic], semantics }) => {
    // The two ways to update `xx` differ in their last digit, and Spark fits a line with that of `var_pop`.
    const isLine = statistic === 'regr_slope' || statistic === 'regr_intercept';
    const add = (cells: Cells, at: number, x: number, y: number): void => {
      const n = ++cells[at];
      const dx = x - cells[at + 1];
      const dy = y - cells[at + 2];
      const meanX = (cells[at + 1] += dx / n);
      const meanY = (cells[at + 2] += dy / n);
      cells[at + 3] += dx * (y - meanY);
      cells[at + 4] += dx * (isLine ? dx - dx / n : x - meanX);
      cells[at + 5] += dy * (y - meanY);
    };
    return foldInCells({ width: 6, add, merge }, (sums: Sums) =>
      statistics[statistic as Statistic](sums, semantics.ansi),
    );
  },
);

const PAIRS = 'FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)';

function declare(name: Statistic, summary: string, result: string): FunctionDeclaration {
  // The regression functions take `y` first.
  const isSwapped = name.startsWith('regr') && name !== 'regr_sxy';
  const shape = {
    dataType: DOUBLE,
    stateType: tupleOf(Array.from({ length: 6 }, () => DOUBLE)),
    settings: [name],
  };
  return aggregate({
    name,
    args: [double, double],
    summary,
    examples: { [`${name}(y, x) ${PAIRS}`]: result },
    expand: (args, site) => coMoments.over(isSwapped ? args.toReversed() : args, shape, site),
  });
}

export const corr = declare('corr', "Pearson's correlation coefficient.", '1.0');
export const covarPop = declare('covar_pop', 'The covariance of a population.', '2.0');
export const covarSamp = declare('covar_samp', 'The covariance of a sample; NULL for one pair.', '4.0');
export const regrSxy = declare(
  'regr_sxy',
  'The sum of the products of the distances of `y` and `x` from their means.',
  '4.0',
);
export const regrSlope = declare(
  'regr_slope',
  'The slope of the least-squares line that gives `y` from `x`.',
  '2.0',
);
export const regrIntercept = declare(
  'regr_intercept',
  'The value of the least-squares line where `x` is 0.',
  '-1.0',
);
export const regrR2 = declare(
  'regr_r2',
  'The share of the variance of `y` that the least-squares line explains.',
  '1.0',
);

export const regrCount = aggregate({
  name: 'regr_count',
  args: [numeric, numeric],
  summary: 'The number of pairs without a NULL.',
  examples: { [`regr_count(y, x) ${PAIRS}`]: '2' },
  expand: count.resolve,
});

export const regrAvgX = aggregate({
  name: 'regr_avgx',
  args: [numeric, numeric],
  summary: 'For `(y, x)`: the mean of `x` over the pairs without a NULL.',
  examples: { [`regr_avgx(y, x) ${PAIRS}`]: '2.0' },
  expand: ([y, x], site) => avg.resolve([beside(x, y)], site),
});

export const regrAvgY = aggregate({
  name: 'regr_avgy',
  args: [numeric, numeric],
  summary: 'Like `regr_avgx`, for `y`.',
  examples: { [`regr_avgy(y, x) ${PAIRS}`]: '3.0' },
  expand: ([y, x], site) => avg.resolve([beside(y, x)], site),
});
