import { expect, it } from 'vitest';
import {
  intervalToCellText,
  intervalToText,
  parseIntervalString,
  parseMultiUnitInterval,
  parseUnitInterval,
} from '../../src/types/interval-text.js';

it.each([
  ['-1-2', 'year', 'month', '-1-2', "'-1-2' YEAR TO MONTH"],
  ['14', 'month', 'month', '1-2', "'14' MONTH"],
  ['- 90', 'day', 'day', '-90 00:00:00.000000000', "'-90' DAY"],
  ['1.5', 'second', 'second', '0 00:00:01.500000000', "'01.5' SECOND"],
  ['1 2', 'day', 'hour', '1 02:00:00.000000000', "'1 02' DAY TO HOUR"],
  ['25:3:4.1234567', 'hour', 'second', '1 01:03:04.123456000', "'25:03:04.123456' HOUR TO SECOND"],
  [
    '-153722867280:54.775808',
    'minute',
    'second',
    '-106751991 04:00:54.775808000',
    "'-153722867280:54.775808' MINUTE TO SECOND",
  ],
])("reads '%s' %s to %s", (text, start, end, cell, literal) => {
  const { value, dataType } = parseUnitInterval(text, start, end);
  expect(intervalToCellText(value, dataType)).toBe(cell);
  expect(intervalToText(value, dataType)).toBe(`INTERVAL ${literal}`);
});

it.each([
  ['1', 'year', 'month', 'UNMATCHED_FORMAT_STRING]'],
  ['1-12', 'year', 'month', 'INTERVAL_PARSING'],
  ['178956970-8', 'year', 'month', 'INTERVAL_PARSING'],
  ['15:40', 'hour', 'second', 'UNMATCHED_FORMAT_STRING_WITH_NOTICE'],
  ['1', 'year', 'second', 'UNSUPPORTED_FROM_TO_EXPRESSION'],
  ['1', 'hour', 'day', 'UNSUPPORTED_FROM_TO_EXPRESSION'],
  ['1.0', 'day', 'day', 'INVALID_FRACTION'],
  ['1.1234567891', 'second', 'second', 'INVALID_PRECISION'],
  ['--1', 'day', 'day', 'INVALID_VALUE'],
  ['2147483648', 'month', 'month', 'ARITHMETIC_EXCEPTION'],
])("rejects '%s' %s to %s", (text, start, end, condition) => {
  expect(() => parseUnitInterval(text, start, end)).toThrow(`[INVALID_INTERVAL_FORMAT.${condition}`);
});

it.each([
  ['interval 3 YEARS -1 month', "'2-11' YEAR TO MONTH"],
  ['2 weeks', "'14' DAY"],
  ['1 second 1 day', "'1 00:00:01' DAY TO SECOND"],
  ['1 minute - .5 seconds 2 milliseconds 3 microseconds', "'00:59.502003' MINUTE TO SECOND"],
])('reads the phrase %j', (text, literal) => {
  const { value, dataType } = parseIntervalString(text);
  expect(intervalToText(value, dataType)).toBe(`INTERVAL ${literal}`);
});

it.each([
  ['', 'INVALID_TYPED_LITERAL'],
  ['1', 'INVALID_TYPED_LITERAL'],
  ['1day', 'INVALID_TYPED_LITERAL'],
  ['1 day 2', 'INVALID_TYPED_LITERAL'],
  ['1 fortnight', 'INVALID_TYPED_LITERAL'],
  ['1 year 1 day', '_LEGACY_ERROR_TEMP_0029'],
  ['106751992 days', 'INTERVAL_ARITHMETIC_OVERFLOW'],
])('rejects the phrase %j', (text, errorClass) => {
  expect(() => parseIntervalString(text)).toThrow(`[${errorClass}`);
});

it('names the units that exist', () => {
  expect(() => parseMultiUnitInterval([{ amount: '1', unit: 'nanoseconds' }])).toThrow(
    /INVALID_UNIT.*microsecond/,
  );
});
