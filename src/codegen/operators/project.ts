import type { NamedExpression } from '../../plan/expression.js';
import { declareSlotFor } from '../expressions/conditional.js';
import { assign } from '../operand.js';
import type { ExpandStep } from '../pipeline.js';
import type { Row } from '../row.js';

export function writeProject(row: Row, expressions: readonly NamedExpression[]): void {
  for (const expression of expressions) {
    if (expression.kind === 'Attribute') continue;
    if (expression.child.kind === 'Attribute') row.rename(expression.child, expression.id);
    else row.bind(expression.id, row.evaluate(expression.child));
  }
}

/** Opens a loop with one turn for each projection. */
export function writeExpand(row: Row, { projections, output }: ExpandStep): void {
  const { writer } = row;
  const turn = writer.name('turn');
  writer.open(`for (let ${turn} = 0; ${turn} < ${projections.length}; ${turn}++)`);
  const slots = output.map(({ nullable }, column) =>
    declareSlotFor(
      row,
      projections.map((projection) => projection[column]),
      nullable,
    ),
  );
  projections.forEach((projection, index) =>
    writer.block(`if (${turn} === ${index})`, () =>
      projection.forEach((expression, column) => assign(writer, slots[column], row.evaluate(expression))),
    ),
  );
  output.forEach(({ id }, column) => row.bind(id, slots[column]));
}
