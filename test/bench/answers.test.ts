import { describe, expect, it } from 'vitest';
import { disagreement, problemsOf } from '../../bench/answers.js';
import { drawChart } from '../../bench/drawing.js';
import { buildReport, formatReport } from '../../bench/report.js';
import { queryCase } from '../../bench/suites/queries.js';

const single = (type, cell) => ({ columns: [{ name: 'x', type }], rows: [cell] });
const pairs = (text) => ({
  columns: [
    { name: 'key', type: 'int' },
    { name: 'name', type: 'string' },
  ],
  rows: text.split(' ').map((row) => [...row].join('\t')),
});

it.each([
  ['decimal(9,2)', '10.50', 'decimal(38,4)', '10.5000', true],
  ['decimal(9,2)', '100.00', 'bigint', '100', true],
  ['decimal(38,2)', '123456789012345678.01', 'decimal(38,2)', '123456789012345678.02', false],
  ['bigint', '9007199254740993', 'hugeint', '9007199254740992', false],
  ['decimal(19,6)', '0.333333', 'double', '0.3333333333333333', true],
  ['decimal(19,6)', '0.333334', 'double', '0.3333333333333333', false],
  ['double', '1.0E10', 'double', '10000000000.000002', true],
  ['double', '1.0', 'double', '1.000001', false],
  ['double', 'NULL', 'double', '0', false],
  ['string', '1.0', 'varchar', '1', false],
])('compares %s %s with %s %s', (typeA, a, typeB, b, agrees) => {
  expect(disagreement(single(typeA, a), single(typeB, b)) === undefined).toBe(agrees);
});

it.each([
  ['2c 1b 1a', {}, true],
  ['1a 1a 2c', {}, false],
  ['1a 1b', {}, false],
  ['1b 1a 2c', { orderBy: ['key'] }, true],
  ['2c 1a 1b', { orderBy: ['key'] }, false],
  ['1b 1a 2c', { orderBy: [1] }, true],
  ['1b 1a 2c', { orderBy: ['key', 'not a column'] }, false],
  ['1a 1b 2z', { orderBy: ['key'], limit: 3, pastLimit: pairs('1a 1b 2c 2z') }, true],
  ['1a 1b 2z', { orderBy: ['key'], limit: 3, pastLimit: pairs('1a 1b 2c 3z') }, false],
  ['1a 1b 3z', { orderBy: ['key'], limit: 3, pastLimit: pairs('1a 1b 2c 3z') }, false],
  ['1a 1b 2z', { orderBy: ['key'], limit: 3 }, false],
  ['1a 1b 2z', { orderBy: ['key'], limit: 4, pastLimit: pairs('1a 1b 2c 2z') }, false],
  ['1a 1z 2c', { orderBy: ['key'], limit: 3, pastLimit: pairs('1a 1b 1z 2c') }, false],
])('compares 1a 1b 2c with %s under %j', (rows, order, agrees) => {
  expect(disagreement(pairs('1a 1b 2c'), pairs(rows), order) === undefined).toBe(agrees);
});

it('allows for several roundings only against a double', () => {
  const [sum, check] = [single('decimal(9,2)', '0.66'), { roundings: 2 }];
  expect(disagreement(sum, single('double', '0.6667'))).toBeDefined();
  expect(disagreement(sum, single('double', '0.6667'), check)).toBeUndefined();
  expect(disagreement(sum, single('decimal(9,2)', '0.67'), check)).toBeDefined();
});

it("reads a query's outermost order, and respells its quoted names", () => {
  const sql = `SELECT '"' AS "a b", rank() OVER (ORDER BY z) FROM t ORDER BY t.x DESC NULLS FIRST, f(y, 1), 2 LIMIT 7`;
  expect(queryCase('Q', sql)).toMatchObject({
    work: { sql: sql.replace('"a b"', '`a b`') },
    check: { orderBy: ['x', 'f[]', 2], limit: 7 },
  });
  expect(queryCase('Q', 'SELECT * FROM (SELECT x FROM t ORDER BY x LIMIT 3)').check).toEqual({ orderBy: [] });
});

describe('a report', () => {
  const engine = (name, cell, medianMs) => ({
    name,
    version: '1',
    totalMs: medianMs,
    cases: [{ name: 'Q1', answer: single('int', cell), medianMs }],
  });
  const report = (...results) =>
    formatReport(
      buildReport('Test', { threads: 1, runs: 1 }, results, problemsOf([{ name: 'Q1' }], results)),
    );

  it('shows ratios and skipped peers', () => {
    const text = report(engine('a', '1', 30), engine('b', '1', 20), { name: 'c', skipped: 'Absent.' });
    expect(text).toMatch(/\| Q1 +\| +30 ms \| +20 ms \| +1.50 \|\n/);
    expect(text).toMatch(/c skipped: Absent.\nAll answers agree.$/);
  });

  it('is drawn with its wins and its losses, unless an answer is wrong', () => {
    const results = [engine('firesteel', '1', 30), engine('duckdb', '1', 20), engine('spark', '1', 300)];
    const chart = (problems) => drawChart([buildReport('A & B', { threads: 1 }, results, problems)]);
    expect(chart([])).toMatch(/A &amp; B.*DuckDB.*1.50× slower.*Spark.*10.0× faster/s);
    expect(() => chart(['Q1 differs.'])).toThrow(/wrong answers/);
  });

  it('shows wrong answers and failures', () => {
    const failing = { name: 'c', cases: [{ name: 'Q1', error: 'No.' }] };
    const text = report(engine('a', '1', 30), engine('b', '2', 20), failing);
    expect(text).toMatch(/Q1 differs between a and b: row 1 is \(1\) against \(2\)\nQ1 failed on c: No.$/);
  });
});

it('checks a lone engine against a known answer, and passes over a case that an engine omits', () => {
  const cases = [{ name: 'sort', expected: single('int', '1') }];
  const answering = (cell) => ({ name: 'a', cases: [{ answer: single('int', cell) }] });
  expect(problemsOf(cases, [answering('1'), { name: 'b', cases: [{ omitted: true }] }])).toEqual([]);
  expect(problemsOf(cases, [answering('2')])).toEqual([
    'sort differs between the known answer and a: row 1 is (1) against (2)',
  ]);
});
