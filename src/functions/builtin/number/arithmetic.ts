import type { Expression } from '../../../plan/expression.js';
import { isNumeric, BIGINT, DOUBLE, STRING, TIMESTAMP, isFloating } from '../../../types/data-type.js';
import { negateExact } from '../../../types/exact.js';
import { isInterval } from '../../../types/interval.js';
import * as calendar from '../../arithmetic/calendar-intervals.js';
import { datetimeOperands, differences, shifts } from '../../arithmetic/datetimes.js';
import { scaledInterval } from '../../arithmetic/intervals.js';
import * as numbers from '../../arithmetic/numbers.js';
import {
  isAnyInterval,
  matchOperands,
  productOperands,
  quotientOperands,
} from '../../arithmetic/operands.js';
import { castTo } from '../../cast/resolve.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, rewrite, scalar, type Coercion, reporting } from '../../define.js';
import { asCall, infix, type Display } from '../../display.js';
import {
  calendarInterval,
  date,
  exactly,
  integral,
  interval,
  numeric,
  oneOf,
  string,
} from '../../parameters.js';
import type { Signature } from '../../signature.js';
import { dateAdd, dateSub } from '../datetime/shifting.js';

/** Spark takes a NULL that a calendar interval could move for a point in time of no type, and refuses it. */
function movesNull([left, right]: readonly Expression[], operator: string): boolean {
  return left.dataType.kind === 'void' || (operator === '+' && right.dataType.kind === 'void');
}

const sumOperands: Coercion = (args, site, name) =>
  datetimeOperands(args, site, name) ??
  matchOperands(args, site, name, {
    takes: (type) =>
      type.kind === 'calendarInterval' ? !movesNull(args, name) : isNumeric(type) || isInterval(type),
    forNulls: DOUBLE,
    alignsScales: true,
  });

/** The ways to add or subtract that are other functions. `self` is a thunk because it is being declared. */
function shiftRewrites(byDays: FunctionDeclaration, self: () => FunctionDeclaration): Signature[] {
  return [
    expansion({ args: [exactly(date), exactly(integral)], expand: byDays.resolve }),
    expansion({
      args: [exactly(string), oneOf(interval, exactly(calendarInterval))],
      expand: ([text, length], site) =>
        castTo(self().resolve([castTo(text, TIMESTAMP, site), length], site), STRING, site),
    }),
  ];
}

/** Spark names a move in time after the function that it becomes, with the point in time first. */
const displaySum: Display = (operator, args, types) => {
  const isPoint = types.map(({ kind }) => /^(date|timestamp|string)/.test(kind));
  const first = operator === '+' && !isPoint[0] ? 1 : 0;
  const [point, step, from, by] = [args[first], args[1 - first], types[first], types[1 - first]];
  if (!isPoint[first]) return infix(operator)(operator, args, types);
  if (from.kind === 'date' && isNumeric(by))
    return asCall(operator === '+' ? 'date_add' : 'date_sub', [point, step]);
  if (from.kind === 'date' && by.kind === 'dayTimeInterval' && by.end === 'day') {
    const days = `extractansiintervaldays(${step})`;
    return asCall('date_add', [point, operator === '+' ? days : `(- ${days})`]);
  }
  const isShift = isAnyInterval(by) || (operator === '+' && by.kind === 'void' && from.kind !== 'string');
  return isShift ? `${point} ${operator} ${step}` : infix(operator)(operator, args, types);
};

export const add: FunctionDeclaration = scalar({
  name: '+',
  summary: 'Adds two numbers or two intervals, or moves a date or timestamp forward.',
  examples: {
    '1 + 2.5': '3.5',
    "DATE '2024-01-31' + INTERVAL 1 MONTH": '2024-02-29',
    "DATE '2024-12-30' + 3": '2025-01-02',
  },
  display: displaySum,
  coerce: sumOperands,
  overloads: [
    ...numbers.plainOperator('+'),
    calendar.sum(1),
    ...shifts(1),
    ...shiftRewrites(dateAdd, () => add),
  ],
});

export const subtract: FunctionDeclaration = scalar({
  name: '-',
  summary:
    'Subtracts numbers or intervals, moves a date or timestamp back, or gives the interval between two.',
  examples: {
    '1 - 0.25': '0.75',
    "TIMESTAMP_NTZ '2024-03-01 00:30:00' - INTERVAL 1 HOUR": '2024-02-29 23:30:00',
  },
  display: displaySum,
  coerce: sumOperands,
  overloads: [
    ...numbers.plainOperator('-'),
    calendar.sum(-1),
    ...shifts(-1),
    ...differences,
    ...shiftRewrites(dateSub, () => subtract),
  ],
});

/** Spark names an interval before its factor, and a calendar interval's operators as functions. */
function displayScaled(functionName: string): Display {
  return (operator, args, types) => {
    const ordered = types[1] && isAnyInterval(types[1]) ? args.toReversed() : args;
    const isCalendar = types.some(({ kind }) => kind === 'calendarInterval');
    return isCalendar ? asCall(functionName, ordered) : infix(operator)(operator, ordered, types);
  };
}

export const multiply = scalar({
  name: '*',
  summary: 'Multiplies two numbers, or an interval by a number.',
  examples: { '6 * 7': '42', '1.5 * 0.20': '0.300', 'INTERVAL 1 YEAR * 1.5': '1-6' },
  display: displayScaled('multiply_interval'),
  coerce: productOperands,
  overloads: [scaledInterval('*'), calendar.scaled('*'), ...numbers.plainOperator('*')],
});

export const divide = scalar({
  name: '/',
  summary: 'Divides a number or an interval by a number. Integers give a DOUBLE.',
  examples: { '7 / 2': '3.5', '2.00 / 3': '0.666667' },
  display: displayScaled('divide_interval'),
  coerce: quotientOperands,
  overloads: [
    scaledInterval('/'),
    calendar.scaled('/'),
    ...numbers.division.map((one) => reporting(true, one)),
  ],
});

export const remainder = scalar({
  name: '%',
  aliases: ['mod'],
  nullableInSchema: true,
  summary: 'The remainder of a division, with the sign of the dividend.',
  examples: { '-7 % 3': '-1', 'mod(5.5, 2)': '1.5' },
  display: (name, args, types) => (name === '%' ? infix(name) : asCall)(name, args, types),
  coerce: (args, site, name) =>
    matchOperands(args, site, name, { takes: isNumeric, forNulls: DOUBLE, alignsScales: true }),
  overloads: numbers.remainder,
});

export const div = scalar({
  name: 'div',
  nullableInSchema: true,
  summary: 'Divides integers, decimals or intervals and drops the fraction.',
  examples: { '-7 div 2': '-3', '7.5 div 0.5': '15' },
  display: infix('div'),
  coerce: (args, site, name) =>
    matchOperands(args, site, name, {
      takes: (type) => (isNumeric(type) && !isFloating(type)) || isInterval(type),
      forNulls: BIGINT,
      alignsScales: true,
    }),
  overloads: [numbers.wholeDivision],
});

export const negative = scalar({
  name: 'negative',
  summary: 'Changes the sign of a number or an interval, as a leading `-` does.',
  examples: { 'negative(2.5)': '-2.5', '-(1 - 3)': '2' },
  // The operator and the function are parsed alike, so only the SQL text tells them apart.
  display: (name, args, _, site) =>
    site?.origin?.text[site.origin.start] === '-' ? `(- ${args[0]})` : asCall(name, args),
  overloads: [
    ...numbers.signChange(
      (value) => -value,
      negateExact,
      (operand) => `-(${operand})`,
    ),
    calendar.negation,
  ],
});

export const positive = rewrite({
  name: 'positive',
  args: [oneOf(numeric, interval, exactly(calendarInterval))],
  summary: 'Gives a number or an interval unchanged, as a leading `+` does.',
  examples: { 'positive(-2)': '-2' },
  display: (_, [operand]) => `(+ ${operand})`,
  expand: ([value]) => value,
});

export const abs = scalar({
  name: 'abs',
  summary: 'A number or an interval without its sign.',
  examples: { 'abs(-4.20)': '4.20' },
  overloads: numbers.signChange(
    Math.abs,
    (value) => (value < 0 ? negateExact(value) : value),
    (operand) => `Math.abs(${operand})`,
  ),
});
