// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Arithmetic, Computed, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, shares } from '../arguments.js';

/**
 * The standard deviation of a sample; NULL for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3) t(x)` gives `1.4142135623730951`.
 */
export function stddev<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('stddev', [named(column)]);
}

/**
 * The standard deviation of a sample; NULL for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3) t(x)` gives `1.4142135623730951`.
 */
export function std<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('std', [named(column)]);
}

/**
 * The standard deviation of a sample; NULL for one value.
 *
 * In SQL, `stddev_samp(x) FROM VALUES (1), (3) t(x)` gives `1.4142135623730951`.
 */
export function stddev_samp<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('stddev_samp', [named(column)]);
}

/**
 * The standard deviation of a population.
 *
 * In SQL, `stddev_pop(x) FROM VALUES (1), (3) t(x)` gives `1.0`.
 */
export function stddev_pop<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('stddev_pop', [named(column)]);
}

/**
 * The variance of a sample; NULL for one value.
 *
 * In SQL, `var_samp(x) FROM VALUES (1), (3) t(x)` gives `2.0`.
 */
export function variance<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('variance', [named(column)]);
}

/**
 * The variance of a sample; NULL for one value.
 *
 * In SQL, `var_samp(x) FROM VALUES (1), (3) t(x)` gives `2.0`.
 */
export function var_samp<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('var_samp', [named(column)]);
}

/**
 * The variance of a population.
 *
 * In SQL, `var_pop(x) FROM VALUES (1), (3) t(x)` gives `1.0`.
 */
export function var_pop<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('var_pop', [named(column)]);
}

/**
 * How lopsided the values are; NULL if all are equal.
 *
 * In SQL, `skewness(x) FROM VALUES (1), (3) t(x)` gives `0.0`.
 */
export function skewness<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('skewness', [named(column)]);
}

/**
 * How heavy the tails are, beyond those of a normal distribution; NULL if all values are equal.
 *
 * In SQL, `kurtosis(x) FROM VALUES (1), (3) t(x)` gives `-2.0`.
 */
export function kurtosis<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('kurtosis', [named(column)]);
}

/**
 * Pearson's correlation coefficient.
 *
 * In SQL, `corr(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `1.0`.
 */
export function corr<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Computed<number | null, A | B> {
  return invoke('corr', [named(left), named(right)]);
}

/**
 * The covariance of a population.
 *
 * In SQL, `covar_pop(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `2.0`.
 */
export function covar_pop<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Computed<number | null, A | B> {
  return invoke('covar_pop', [named(left), named(right)]);
}

/**
 * The covariance of a sample; NULL for one pair.
 *
 * In SQL, `covar_samp(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `4.0`.
 */
export function covar_samp<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Computed<number | null, A | B> {
  return invoke('covar_samp', [named(left), named(right)]);
}

/**
 * For `(y, x)`: the mean of `x` over the pairs without a NULL.
 *
 * In SQL, `regr_avgx(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `2.0`.
 */
export function regr_avgx<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<Arithmetic<ValueOf<A>> | null, A | B> {
  return invoke('regr_avgx', [named(y), named(x)]);
}

/**
 * Like `regr_avgx`, for `y`.
 *
 * In SQL, `regr_avgy(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `3.0`.
 */
export function regr_avgy<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<Arithmetic<ValueOf<A>> | null, A | B> {
  return invoke('regr_avgy', [named(y), named(x)]);
}

/**
 * The number of pairs without a NULL.
 *
 * In SQL, `regr_count(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `2`.
 */
export function regr_count<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number, A | B> {
  return invoke('regr_count', [named(y), named(x)]);
}

/**
 * The value of the least-squares line where `x` is 0.
 *
 * In SQL, `regr_intercept(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `-1.0`.
 */
export function regr_intercept<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_intercept', [named(y), named(x)]);
}

/**
 * The share of the variance of `y` that the least-squares line explains.
 *
 * In SQL, `regr_r2(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `1.0`.
 */
export function regr_r2<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_r2', [named(y), named(x)]);
}

/**
 * The slope of the least-squares line that gives `y` from `x`.
 *
 * In SQL, `regr_slope(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `2.0`.
 */
export function regr_slope<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_slope', [named(y), named(x)]);
}

/**
 * For `(y, x)`: the sum of the squared distances of `x` from its mean, over the pairs without a NULL.
 *
 * In SQL, `regr_sxx(y, x) FROM VALUES (1, 1), (5, 3) t(y, x)` gives `2.0`.
 */
export function regr_sxx<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_sxx', [named(y), named(x)]);
}

/**
 * The sum of the products of the distances of `y` and `x` from their means.
 *
 * In SQL, `regr_sxy(y, x) FROM VALUES (1, 1), (5, 3), (9, NULL) t(y, x)` gives `4.0`.
 */
export function regr_sxy<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_sxy', [named(y), named(x)]);
}

/**
 * Like `regr_sxx`, for `y`.
 *
 * In SQL, `regr_syy(y, x) FROM VALUES (1, 1), (5, 3) t(y, x)` gives `8.0`.
 */
export function regr_syy<A extends ColumnOrName, B extends ColumnOrName>(
  y: A,
  x: B,
): Computed<number | null, A | B> {
  return invoke('regr_syy', [named(y), named(x)]);
}

/**
 * The middle value, or the mean of the two in the middle.
 *
 * In SQL, `median(x) FROM VALUES (1), (2), (4), (9) t(x)` gives `3.0`.
 */
export function median<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('median', [named(column)]);
}

/**
 * The exact value below which a share of the values lies, interpolated. It takes an array of shares too, and how
 * often each value counts. `frequency` is `1` unless given.
 *
 * In SQL, `percentile(x, array(0.25, 0.5)) FROM VALUES (0), (10) t(x)` gives `[2.5,5.0]`.
 */
export function percentile<A extends ColumnOrName, B extends Column | number | bigint = never>(
  column: A,
  share: Column | number | readonly number[],
  frequency?: B,
): Computed<unknown, A | B> {
  return invoke('percentile', [named(column), shares(share), ifGiven(frequency, constant) ?? constant(1)]);
}

/**
 * One of the values, whose rank is within 1 / `accuracy` of a share of all. The accuracy is 10,000 by default.
 * `accuracy` is `10000` unless given.
 *
 * In SQL, `percentile_approx(x, 0.5) FROM VALUES (1), (2), (4), (9) t(x)` gives `2`.
 */
export function percentile_approx<A extends ColumnOrName, B extends Column | number | bigint = never>(
  column: A,
  share: Column | number | readonly number[],
  accuracy?: B,
): Computed<unknown, A | B> {
  return invoke('percentile_approx', [
    named(column),
    shares(share),
    ifGiven(accuracy, constant) ?? constant(10000),
  ]);
}

/**
 * One of the values, whose rank is within 1 / `accuracy` of a share of all. The accuracy is 10,000 by default.
 * `accuracy` is `10000` unless given.
 *
 * In SQL, `percentile_approx(x, 0.5) FROM VALUES (1), (2), (4), (9) t(x)` gives `2`.
 */
export function approx_percentile<A extends ColumnOrName, B extends Column | number | bigint = never>(
  column: A,
  share: Column | number | readonly number[],
  accuracy?: B,
): Computed<unknown, A | B> {
  return invoke('approx_percentile', [
    named(column),
    shares(share),
    ifGiven(accuracy, constant) ?? constant(10000),
  ]);
}

/**
 * An approximate histogram of at most `n` bins, each with its centre `x` and its height `y`.
 *
 * In SQL, `histogram_numeric(x, 2) FROM VALUES (1), (3), (10) t(x)` gives `[{"x":2,"y":2.0},{"x":10,"y":1.0}]`.
 */
export function histogram_numeric<A extends ColumnOrName, B extends Column | number | bigint>(
  column: A,
  bins: B,
): Computed<unknown, A | B> {
  return invoke('histogram_numeric', [named(column), constant(bins)]);
}
