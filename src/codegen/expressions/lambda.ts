import type { Lambda } from '../../plan/expression.js';
import { asNullableValue, fromNullable, NEVER, type Operand } from '../operand.js';
import type { Row } from '../row.js';

/** The operand's value is a JavaScript function, written in place so that it sees the current row. */
export function compileLambda(row: Row, { parameters, body, dataType }: Lambda): Operand {
  const { writer } = row;
  const value = writer.name('lambda');
  const names = parameters.map(() => writer.name('argument'));
  writer.block(`const ${value} = (${names.join(', ')}) =>`, () => {
    parameters.forEach((parameter, index) =>
      row.bind(parameter.id, fromNullable(writer, names[index], parameter)),
    );
    writer.line(`return ${asNullableValue(writer, row.evaluate(body))};`);
  });
  return { dataType, isNull: NEVER, value };
}
