import { conjuncts } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { isKeyedByBytes, isTrue } from '../operand.js';
import type { Row } from '../row.js';

/** Skips to the next turn of the innermost loop unless all conditions are true. */
export function writeConditions(row: Row, conditions: readonly Expression[]): void {
  let tests: string[] = [];
  const flush = (): void => {
    if (tests.length === 1) row.writer.line(`if (!${tests[0]}) continue;`);
    // One branch for all, since a mispredicted branch costs more than several plain comparisons.
    if (tests.length > 1)
      row.writer.line(`if ((${tests.map((test) => `+${test}`).join(' & ')}) === 0) continue;`);
    tests = [];
  };
  for (const condition of conditions.flatMap(conjuncts)) {
    const plain = isPlainComparison(condition);
    if (!plain) flush();
    tests.push(isTrue(row.evaluate(condition)));
    if (!plain) flush();
  }
  flush();
}

/** Cheap, and unable to fail. */
function isPlainComparison(condition: Expression): boolean {
  return (
    condition.kind === 'Comparison' &&
    !isKeyedByBytes(condition.left.dataType) &&
    [condition.left, condition.right].every(({ kind }) => kind === 'Attribute' || kind === 'Literal')
  );
}
