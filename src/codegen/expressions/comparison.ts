import type { Comparison, ComparisonOperator, Expression } from '../../plan/expression.js';
import { isOrderable } from '../../types/coercion.js';
import { BOOLEAN, isFloating } from '../../types/data-type.js';
import { anyNull, asBytes, holdsBytes, isCompound, NEVER, spread, type Operand } from '../operand.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';

type Operator = Exclude<ComparisonOperator, '<=>'>;

export function compileComparison(row: Row, { operator, left, right }: Comparison): Operand {
  const { writer } = row;
  const [a, b] = [left, right].map((side) => comparand(row, side));
  const isNull = anyNull([a, b]);
  const test = comparePresent(writer, a, operator === '<=>' ? '=' : operator, b);
  if (isNull === NEVER) return { dataType: BOOLEAN, isNull, value: writer.declare('holds', test) };
  if (operator !== '<=>') {
    return { dataType: BOOLEAN, isNull, value: writer.declare('holds', `!${isNull} && ${test}`) };
  }
  const value = writer.declare('holds', `${isNull} ? ${a.isNull} && ${b.isNull} : ${test}`);
  return { dataType: BOOLEAN, isNull: NEVER, value };
}

/** A number to compare with stays out of the source, so that a query with other bounds runs the same compiled code. */
function comparand(row: Row, side: Expression): Operand {
  if (side.kind !== 'Literal' || typeof side.value !== 'number') return row.evaluate(side);
  const { writer } = row;
  return {
    dataType: side.dataType,
    isNull: NEVER,
    value: writer.setup('literal', writer.constant(side.value)),
  };
}

/** Compares two values that are not null. The result binds at least as tightly as `&&`. */
export function comparePresent(writer: Writer, a: Operand, operator: Operator, b: Operand): string {
  if (holdsBytes(a.dataType)) return compareText(writer, a, operator, b);
  if (isCompound(a.dataType)) return compareCompound(writer, a, operator, b);
  if (isFloating(a.dataType)) return compareFloats(a.value!, operator, b.value!);
  return `${a.value} ${operator === '=' ? '===' : operator} ${b.value}`;
}

/** What has no order, such as a map, is compared only as the key of a join or a set operation. */
function compareCompound(writer: Writer, a: Operand, operator: Operator, b: Operand): string {
  if (!isOrderable(a.dataType)) return compareText(writer, a, operator, b);
  const compare = writer.setupCallee('compare', writer.call('valueComparator', writer.constant(a.dataType)));
  return `${compare}(${a.value}, ${b.value}) ${operator === '=' ? '===' : operator} 0`;
}

function compareText(writer: Writer, a: Operand, operator: Operator, b: Operand): string {
  const decoded = a.dataType.kind === 'string' && 'value' in a && 'value' in b;
  if (decoded && operator === '=') return `${a.value} === ${b.value}`;
  if (decoded) return `${writer.call('compareStrings', a.value!, b.value!)} ${operator} 0`;
  if (operator === '=' && a.entry && b.entry) {
    const inView = ({ bytes }: Operand): string =>
      spread({ ...bytes!, data: writer.hoist('view', writer.call('viewOf', bytes!.data)) });
    return writer.call('viewsEqual', inView(a), inView(b));
  }
  const sides = [spread(asBytes(writer, a)), spread(asBytes(writer, b))];
  return operator === '='
    ? writer.call('bytesEqual', ...sides)
    : `${writer.call('compareBytes', ...sides)} ${operator} 0`;
}

/** In SQL, NaN equals itself and is greater than everything else. */
function compareFloats(a: string, operator: Operator, b: string): string {
  switch (operator) {
    case '=':
      return `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`;
    case '<':
      return `(${a} < ${b} || (${b} !== ${b} && ${a} === ${a}))`;
    case '<=':
      return `(${a} <= ${b} || ${b} !== ${b})`;
    case '>':
      return compareFloats(b, '<', a);
    case '>=':
      return compareFloats(b, '<=', a);
  }
}
