import { unsupported } from '../../../common/errors.js';
import { FALSE, literal } from '../../../plan/build.js';
import type { Accumulator, AggregateCall, Expression } from '../../../plan/expression.js';
import { boundedDecimal } from '../../../types/coercion-decimal.js';
import { BIGINT, DOUBLE, INT, isIntegral, isNumeric, type DataType } from '../../../types/data-type.js';
import { isInterval } from '../../../types/interval.js';
import { exactQuotient } from '../../arithmetic/numbers.js';
import { scaleOf } from '../../arithmetic/range.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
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
  optional,
  orderable,
  variadic,
} from '../../parameters.js';
import { divide } from '../number/arithmetic.js';
import { nullIf } from '../predicate/conditional.js';

/** The digits that Spark adds to a decimal for a sum, and to its fraction for an average. */
const SUM_DIGITS = 10;
const AVERAGE_DIGITS = 4;

function accumulate(
  accumulator: Accumulator,
  args: readonly Expression[],
  dataType: DataType,
  { semantics }: CallSite,
): AggregateCall {
  return { kind: 'AggregateCall', accumulator, args, dataType, distinct: false, ansi: semantics.ansi };
}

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

export const anyValue = aggregate({
  name: 'any_value',
  args: [any, constant(optional(boolean, false))],
  summary:
    'One of the values that are not NULL. The second argument, which says to ignore NULLs, must be true.',
  examples: { 'any_value(x, true) FROM VALUES (NULL), (4) t(x)': '4' },
  display: (name, [value]) => asCall(name, [value]),
  expand([value, ignoresNulls], site) {
    if (ignoresNulls.kind === 'Literal' && ignoresNulls.value) {
      return accumulate('any', [value], value.dataType, site);
    }
    throw unsupported('an `any_value` that may pick a NULL', 'Write any_value(x, true).', site.origin);
  },
});
