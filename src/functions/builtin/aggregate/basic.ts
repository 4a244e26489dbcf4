import { FALSE, literal } from '../../../plan/build.js';
import { boundedDecimal } from '../../../types/coercion-decimal.js';
import {
  BIGINT,
  decimalType,
  DOUBLE,
  INT,
  MAX_PRECISION,
  isIntegral,
  isNumeric,
  type DataType,
} from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { fitsBits } from '../../../types/integer.js';
import { isInterval } from '../../../types/interval.js';
import { exactQuotient } from '../../arithmetic/numbers.js';
import { scaleOf } from '../../arithmetic/range.js';
import { fitSum } from '../../arithmetic/sums.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
import { accumulate } from '../../define-aggregates.js';
import { aggregate, internal, unlessAnsi } from '../../define.js';
import { asCall } from '../../display.js';
import {
  any,
  bigint,
  boolean,
  constant,
  decimal,
  family,
  int,
  nullable,
  orderable,
  variadic,
} from '../../parameters.js';
import { divide } from '../number/arithmetic.js';
import { nullIf } from '../predicate/conditional.js';

/** The digits that Spark adds to a decimal for a sum, and to its fraction for an average. */
const SUM_DIGITS = 10;
const AVERAGE_DIGITS = 4;

/** Strings and timestamps are added as DOUBLEs. */
const summable = family(
  'a number or an interval',
  (type) => (isNumeric(type) && type.kind !== 'float') || isInterval(type),
  DOUBLE,
  ({ kind }) => kind === 'float' || kind === 'string' || kind === 'timestamp',
);

function totalType(type: DataType): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + SUM_DIGITS, type.scale);
  return isIntegral(type) ? BIGINT : type;
}

export const count = aggregate({
  name: 'count',
  args: [variadic(any)],
  summary: 'The number of rows in which no argument is NULL. `count(*)` counts all rows.',
  examples: {
    'count(*) FROM VALUES (1), (NULL) t(x)': '2',
    'count(DISTINCT x) FROM VALUES (1), (1), (NULL) t(x)': '1',
  },
  display: (name, args) => asCall(name, args.length === 0 ? ['1'] : args),
  expand(args, site) {
    const mayBeNull = args.filter((arg) => arg.kind !== 'Literal' || arg.value === null);
    return accumulate('count', mayBeNull, BIGINT, site);
  },
});

export const countIf = aggregate({
  name: 'count_if',
  args: [boolean],
  summary: 'The number of rows for which a condition is true.',
  examples: { 'count_if(x > 1) FROM VALUES (1), (2), (NULL) t(x)': '1' },
  expand: ([condition], site) => count.resolve([nullIf.resolve([condition, FALSE], site)], site),
});

export const sum = aggregate({
  name: 'sum',
  args: [summable],
  summary: 'The total of the values that are not NULL; NULL if there are none.',
  examples: { 'sum(x) FROM VALUES (1.5), (2.25), (NULL) t(x)': '3.75' },
  expand: (args, site) => accumulate('sum', args, totalType(args[0].dataType), site),
});

/** A total divided by a count and rounded once. The last argument is the precision of the values added. */
export const decimalAverage = internal({
  name: 'decimal_average',
  args: [decimal, bigint, constant(int)],
  returns: ({ argTypes, constants }) =>
    boundedDecimal((constants[2] as number) + AVERAGE_DIGITS, scaleOf(argTypes[0]) + AVERAGE_DIGITS),
  addsNulls: unlessAnsi,
  prepare: (call) => exactQuotient({ ...call, name: 'avg' }),
});

export const avg = aggregate({
  name: 'avg',
  aliases: ['mean'],
  args: [summable],
  summary: 'The mean of the values that are not NULL; NULL if there are none.',
  examples: {
    'avg(x) FROM VALUES (1), (2), (NULL) t(x)': '1.5',
    'mean(x) FROM VALUES (1.0), (0.5) t(x)': '0.75000',
  },
  expand([value], site) {
    const { dataType } = value;
    const total = sum.resolve([isIntegral(dataType) ? castTo(value, DOUBLE, site) : value], site);
    const rows = count.resolve([value], site);
    if (dataType.kind !== 'decimal') return divide.resolve([total, rows], site);
    return decimalAverage.resolve([total, rows, literal(dataType.precision, INT)], site);
  },
});

export const min = aggregate({
  name: 'min',
  args: [orderable],
  summary: 'The least value that is not NULL.',
  examples: { "min(x) FROM VALUES ('b'), ('a'), (NULL) t(x)": 'a' },
  expand: (args, site) => accumulate('min', args, args[0].dataType, site),
});

export const max = aggregate({
  name: 'max',
  args: [orderable],
  summary: 'The greatest value that is not NULL.',
  examples: { 'max(x) FROM VALUES (3), (7), (NULL) t(x)': '7' },
  expand: (args, site) => accumulate('max', args, args[0].dataType, site),
});

/** The exact total in the first argument, as a value of the second one's type; null if it does not fit. */
export const fittedTotal = internal({
  name: 'fitted_total',
  args: [decimal, nullable(any)],
  returns: ({ argTypes }) => argTypes[1],
  addsNulls: true,
  prepare: ({ dataType }) => ({
    apply: (total) => (fitsBits(total, dataType.kind === 'yearMonthInterval' ? 32 : 64) ? total : null),
  }),
});

/** The exact total in the first argument as the result of `sum`, which has the second one's type. */
export const finishedSum = internal({
  name: 'finished_sum',
  args: [any, nullable(any)],
  returns: ({ argTypes }) => argTypes[1],
  addsNulls: unlessAnsi,
  prepare: ({ dataType, semantics: { ansi } }) => {
    const sum = { dataType, ansi };
    return { apply: (total) => fitSum(total as Exact, sum) };
  },
});

const leniently = (site: CallSite): CallSite => ({ ...site, semantics: { ...site.semantics, ansi: false } });

export const trySum = aggregate({
  name: 'try_sum',
  args: [summable],
  summary: 'Like `sum`, and NULL where that would overflow.',
  examples: { 'try_sum(x) FROM VALUES (9223372036854775807), (1) t(x)': 'NULL' },
  expand(args, site) {
    const type = totalType(args[0].dataType);
    if (type.kind === 'decimal' || type.kind === 'double') return sum.resolve(args, leniently(site));
    const total = accumulate('sum', args, decimalType(MAX_PRECISION, 0), leniently(site));
    return fittedTotal.resolve([total, literal(null, type)], site);
  },
});

export const tryAvg = aggregate({
  name: 'try_avg',
  args: [summable],
  summary: 'Like `avg`, and NULL where that would overflow.',
  examples: { 'try_avg(x) FROM VALUES (1), (2) t(x)': '1.5' },
  expand(args, site) {
    if (!isInterval(args[0].dataType)) return avg.resolve(args, leniently(site));
    return divide.resolve([trySum.resolve(args, site), count.resolve(args, site)], site);
  },
});
