import type { Case, Coalesce, Expression, Junction } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { assign, declareSlot, holdsBytes, isTrue, NEVER, type Operand } from '../operand.js';
import type { Row } from '../row.js';

// These evaluate an operand only when the earlier ones have not settled the result. Each is a labelled block
// that is left early, so a thousand operands make long code but not deep code. The first operand is always
// evaluated, and stands before the block so that later expressions can use what it has computed.

export function compileJunction(row: Row, junction: Junction): Operand {
  const { writer } = row;
  const settling = junction.kind === 'Or';
  const value = writer.declare('holds', String(settling), 'let');
  const unknown = isNullable(junction) ? writer.declare('unknown', 'false', 'let') : undefined;
  const label = writer.name(junction.kind.toLowerCase());
  const first = row.evaluate(junction.operands[0]);
  writer.block(`${label}:`, () => {
    for (const [index, expression] of junction.operands.entries()) {
      const operand = index === 0 ? first : row.evaluate(expression);
      const settle = `if (${settling ? '' : '!'}${operand.value}) break ${label};`;
      writer.line(
        unknown && operand.isNull !== NEVER
          ? `if (${operand.isNull}) ${unknown} = true; else ${settle}`
          : settle,
      );
    }
    writer.line(`${value} = ${!settling};`);
  });
  const isNull = unknown ? writer.declare('isNull', `${unknown} && ${settling ? '!' : ''}${value}`) : NEVER;
  return { dataType: junction.dataType, isNull, value };
}

export function compileCase(row: Row, expression: Case): Operand {
  const { writer } = row;
  const { conditions, results, otherwise } = expression;
  const slot = declareSlotFor(row, [...results, otherwise], isNullable(expression));
  const label = writer.name('choice');
  const first = row.evaluate(conditions[0]);
  writer.block(`${label}:`, () => {
    conditions.forEach((condition, index) =>
      writer.block(`if (${isTrue(index === 0 ? first : row.evaluate(condition))})`, () => {
        assign(writer, slot, row.evaluate(results[index]));
        writer.line(`break ${label};`);
      }),
    );
    assign(writer, slot, row.evaluate(otherwise));
  });
  return slot;
}

export function compileCoalesce(row: Row, expression: Coalesce): Operand {
  const { writer } = row;
  const slot = declareSlotFor(row, expression.operands, isNullable(expression));
  const label = writer.name('coalesce');
  writer.block(`${label}:`, () => {
    for (const candidate of expression.operands) {
      const operand = row.evaluate(candidate);
      if (operand.isNull === NEVER) return assign(writer, slot, operand);
      writer.block(`if (!${operand.isNull})`, () => {
        assign(writer, slot, operand);
        writer.line(`break ${label};`);
      });
    }
  });
  return slot;
}

/** A slot for any one of these. Strings stay bytes unless a function would have its result encoded again. */
export function declareSlotFor(row: Row, choices: readonly Expression[], nullable: boolean): Operand {
  const { dataType } = choices[0];
  const inBytes =
    holdsBytes(dataType) && choices.every(({ kind }) => kind === 'Attribute' || kind === 'Literal');
  return declareSlot(row.writer, dataType, nullable, inBytes);
}
