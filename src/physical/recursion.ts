import type { Batch } from '../columnar/column.js';
import { SparkError } from '../common/errors.js';
import { sumOf } from '../optimizer/lists.js';
import { memoized } from '../plan/tree.js';
import { inputsOf, type Operator, type Recursion } from './operator.js';

/** Whether an operator's rows may change from one round of a recursion to the next. */
export const readsRound: (operator: Operator) => boolean = memoized(
  (operator: Operator): boolean => operator.kind === 'RecursionInput' || inputsOf(operator).some(readsRound),
);

/** The rows of the anchor and of the rounds after it. `next` runs a step on the rows of the round before. */
export async function runRounds(
  { maxLevels, maxRows, enoughRows = Infinity, stepAt }: Recursion,
  anchor: Batch[],
  next: (step: Operator, previous: Batch[]) => Promise<Batch[]>,
): Promise<Batch[]> {
  const rounds: Batch[][] = [];
  let total = 0;
  for (let round = anchor; ; round = await next(stepAt(rounds.length - 1), round)) {
    const rows = sumOf(round, ({ length }) => length);
    if (rows === 0) break;
    rounds.push(round);
    total += rows;
    if (rounds.length > maxLevels) {
      throw new SparkError(
        'RECURSION_LEVEL_LIMIT_EXCEEDED',
        `A recursive query still gives rows after ${maxLevels} levels. Give it a condition that ends it, ` +
          'or raise MAX RECURSION LEVEL or spark.sql.cteRecursionLevelLimit.',
      );
    }
    if (total >= enoughRows) break;
    if (total > maxRows && enoughRows === Infinity) {
      throw new SparkError(
        'RECURSION_ROW_LIMIT_EXCEEDED',
        `A recursive query gives more than ${maxRows} rows. Give it a condition that ends it or a LIMIT, ` +
          'or raise spark.sql.cteRecursionRowLimit.',
      );
    }
  }
  return rounds.flat();
}
