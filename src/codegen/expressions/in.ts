import { attribute, compare, or } from '../../plan/build.js';
import type { In, Literal } from '../../plan/expression.js';
import { BOOLEAN } from '../../types/data-type.js';
import { asBytes, holdsBytes, isCompound, NEVER, spread, type Operand } from '../operand.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';

/** Up to this many items, comparing with each beats hashing. */
const MAX_COMPARED_ITEMS = 8;

export function compileIn(row: Row, { child, list }: In): Operand {
  const { writer } = row;
  const operand = row.evaluate(child);
  if (
    list.length <= MAX_COMPARED_ITEMS ||
    isCompound(child.dataType) ||
    !list.every((item) => item.kind === 'Literal')
  ) {
    // The value gets a name of its own, so that it is evaluated once even when it is not deterministic.
    const tested = attribute('tested', child.dataType, operand.isNull !== NEVER);
    row.bind(tested.id, operand);
    return row.evaluate(or(list.map((item) => compare(tested, '=', item))));
  }
  const items = list.filter(({ value }) => value !== null);
  const found = lookUp(writer, operand, items);
  const value = writer.declare('holds', operand.isNull === NEVER ? found : `!${operand.isNull} && ${found}`);
  return { dataType: BOOLEAN, isNull: items.length < list.length ? `(!${value})` : operand.isNull, value };
}

function lookUp(writer: Writer, operand: Operand, items: readonly Literal[]): string {
  const values = writer.constant(items.map(({ value }) => value));
  if (!holdsBytes(operand.dataType))
    return `${writer.setup('items', `new Set(${values})`)}.has(${operand.value})`;
  return `${writer.setup('items', writer.call('internAll', values))}.has(${spread(asBytes(writer, operand))})`;
}
