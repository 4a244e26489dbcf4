import { expect, it } from 'vitest';
import { differencesBetween } from '../../scripts/peers/outcomes.js';

const result = (rows, more) => ({ columns: [{ name: 'x', type: 'int' }], rows: [...rows], ...more });
const failure = (errorClass) => ({ errorClass, message: `[${errorClass}] Bad.` });

it.each([
  [result('12'), result('21'), ''],
  [failure('A.B'), failure('A.C'), ''],
  [result('12', { sorted: true }), result('21'), 'order, from row 1 on: Spark 1 Firesteel 2'],
  [result('112'), result('122'), 'rows that only one gives: Spark 1 Firesteel 2'],
  [result(''), result('', { columns: [] }), 'schema: Spark struct<x:int> Firesteel struct<>'],
  [failure('A'), result('1'), 'outcome: Spark [A] Bad. Firesteel struct<x:int>, 1 row'],
])('tells how %j differs from %j', (expected, actual, text) => {
  expect(differencesBetween(expected, actual).join(' ').replace(/ +/g, ' ')).toBe(text);
});
