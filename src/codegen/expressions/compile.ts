import { internalError } from '../../common/errors.js';
import { isUdfCall } from '../../functions/user/scalar.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic, semanticKey } from '../../plan/expression-properties.js';
import { linksOf } from '../../plan/expression-tree.js';
import { NEVER, type Operand } from '../operand.js';
import { Row } from '../row.js';
import type { Writer } from '../writer.js';
import { declareBranchResults, withBranchResult } from './branch-results.js';
import { compileCall, compileCast } from './call.js';
import { compileComparison } from './comparison.js';
import { compileCase, compileCoalesce, compileJunction } from './conditional.js';
import { compileIn } from './in.js';
import { compileLambda } from './lambda.js';
import { compileLiteral } from './literal.js';
import { PerEntry } from './per-entry.js';
import { compileUdf } from './udf.js';

export function createRow(writer: Writer): Row {
  const perEntry = new PerEntry();
  let depth = 0;
  return new Row(writer, (row, expression) => {
    if (expression.kind === 'Attribute' || expression.kind === 'LambdaVariable')
      return row.read(expression.id);
    const compile = (): Operand => perEntry.compile(row, expression, () => compileNode(row, expression));
    if (depth++ === 0 && !writer.known(semanticKey(expression))) declareBranchResults(writer, expression);
    // Equal expressions are computed once wherever the first is still in scope.
    const result = isDeterministic(expression)
      ? writer.once(semanticKey(expression), () => withBranchResult(writer, expression, compile))
      : compile();
    depth--;
    return result;
  });
}

function compileNode(row: Row, expression: Expression): Operand {
  // Keeps the recursion shallow in a long chain of operators.
  for (const link of linksOf(expression)) if (isDeterministic(link)) row.evaluate(link);
  switch (expression.kind) {
    case 'Literal':
      return compileLiteral(row.writer, expression);
    case 'Alias':
      return row.evaluate(expression.child);
    case 'Cast':
      return compileCast(row, expression);
    case 'Call':
      return isUdfCall(expression) ? compileUdf(row, expression) : compileCall(row, expression);
    case 'Lambda':
      return compileLambda(row, expression);
    case 'And':
    case 'Or':
      return compileJunction(row, expression);
    case 'Not': {
      const { isNull, value } = row.evaluate(expression.child);
      return { dataType: expression.dataType, isNull, value: `(!${value})` };
    }
    case 'IsNull':
      return { dataType: expression.dataType, isNull: NEVER, value: row.evaluate(expression.child).isNull };
    case 'Comparison':
      return compileComparison(row, expression);
    case 'In':
      return compileIn(row, expression);
    case 'Case':
      return compileCase(row, expression);
    case 'Coalesce':
      return compileCoalesce(row, expression);
    default:
      throw internalError(`A ${expression.kind} expression reached code generation.`);
  }
}
