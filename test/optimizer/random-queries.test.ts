import { expect, test } from 'vitest';
import { comparer } from '../../scripts/fuzz/compare.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();

test('random queries give the rows of DuckDB, with and without the optimizer', async () => {
  const compare = await comparer(spark);
  for (let seed = 1; seed <= 60; seed++) {
    const result = await compare(seed);
    expect(result.outcome, JSON.stringify(result, null, 2)).toBe('agrees');
  }
});
