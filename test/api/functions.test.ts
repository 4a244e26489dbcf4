import { expect, test } from 'vitest';
import { findFunction } from '../../src/functions/registry.js';
import { functions as F } from '../../src/index.js';
import { inOrder, sharedSession } from './support.js';

const row = sharedSession().sql("SELECT -2.55 AS n, '-ab-' AS s, 'b' AS p, DATE '2024-01-31' AS d");

test('every function that a wrapper calls exists', () => {
  const special = ['col', 'column', 'lit', 'expr', 'when', 'asc', 'desc'];
  const wrappers = Object.entries(F).filter(([name]) => !special.includes(name));
  const called = wrappers.map(([, wrapper]) => wrapper('a', 'b', 'c').expression.name);
  expect(called.filter((name) => !findFunction(name))).toEqual([]);
});

test.each([
  [[F.round('n'), F.round('n', 1), F.floor('n'), F.ceil('n', 1), F.negate('n')], '-3 -2.6 -3 -2.5 2.55'],
  [
    [F.trim('s', '-'), F.ltrim('s', '-'), F.rtrim('s'), F.substr('s', 3), F.repeat('p', 2)],
    'ab ab- -ab- b- bb',
  ],
  [
    [F.contains('s', 'p'), F.like('s', F.lit('%b!%'), F.lit('!')), F.nullif('p', F.lit('b'))],
    'true false NULL',
  ],
  [
    [F.add_months('d', 1), F.datediff(F.date_add('d', 2), 'd'), F.extract(F.lit('YEAR'), 'd')],
    '2024-02-29 2 2024',
  ],
  [[F.sum_distinct('n'), F.count_if(F.isnull('n')), F.any_value('p', true)], '-2.55 0 b'],
])('%s', async (columns, cells) => {
  expect(await inOrder(row.select(columns))).toBe(cells);
});
