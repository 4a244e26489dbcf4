import { afterEach, expect, test, vi } from 'vitest';
import { childrenOf, outputOf } from '../../src/plan/plan-tree.js';
import { analyzed } from './support.js';

afterEach(() => vi.restoreAllMocks());

/** Each Hint node's strategy, and the columns beneath it. */
function hintsIn(plan) {
  const own = plan.kind === 'Hint' ? [`${plan.strategy} ${outputOf(plan).map(({ name }) => name)}`] : [];
  return [...own, ...childrenOf(plan).flatMap(hintsIn)];
}

test.each([
  ['SELECT /*+ BROADCAST(U) */ b FROM t JOIN u USING (a)', ['broadcast a,c']],
  ['SELECT /*+ MERGE(x) */ count(*) FROM t AS x FULL JOIN t AS y USING (a)', ['merge a,b,s']],
  ['SELECT /*+ MAPJOIN(j) */ s FROM t, (SELECT b AS z FROM t, u) AS j', ['broadcast z']],
])('%s marks the table that it names', async (sql, hints) => {
  expect(hintsIn(await analyzed(sql))).toEqual(hints);
});

test.each([
  ['SELECT /*+ FASTER(t) */ * FROM t', 'There is no hint FASTER'],
  ['SELECT /*+ BROADCAST(w) */ * FROM t, u', '`w`, which is not in FROM'],
])('%s warns', async (sql, warning) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(hintsIn(await analyzed(sql))).toEqual([]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining(warning), 'FiresteelWarning');
});
