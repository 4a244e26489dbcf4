import type { Expression } from '../../plan/expression.js';
import {
  freeVariablesOf,
  isDeterministic,
  isNullable,
  referencesOf,
} from '../../plan/expression-properties.js';
import { holdsBytes, NEVER, unlessNull, type Operand } from '../operand.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';

const [FALSE, TRUE, NULL] = [1, 2, 3];

/** Evaluates a condition on a single string column once per dictionary entry, the first time a row has it. */
export class PerEntry {
  private inside = false;

  compile(row: Row, expression: Expression, compile: () => Operand): Operand {
    const column = this.inside ? undefined : onlyStringColumn(row, expression);
    if (!column) return compile();
    const { writer } = row;
    const known = rememberPerEntry(
      writer,
      writer.setup('memo', `new ${writer.use('EntryMemo')}()`),
      column,
      () => {
        this.inside = true;
        const { isNull, value } = compile();
        this.inside = false;
        return unlessNull(isNull, `${NULL}`, `${value} ? ${TRUE} : ${FALSE}`);
      },
    );
    const isNull = isNullable(expression) ? `(${known} === ${NULL})` : NEVER;
    return { dataType: expression.dataType, isNull, value: `(${known} === ${TRUE})` };
  }
}

function onlyStringColumn(row: Row, expression: Expression): Operand | undefined {
  const worthwhile =
    expression.dataType.kind === 'boolean' &&
    !['IsNull', 'Not', 'Alias', 'Lambda'].includes(expression.kind) &&
    freeVariablesOf(expression).length === 0;
  if (!worthwhile || !isDeterministic(expression) || referencesOf(expression).size !== 1) return undefined;
  const [id] = referencesOf(expression);
  const stored = row.stored(id);
  return stored && holdsBytes(stored.attribute.dataType) ? row.read(id) : undefined;
}

/** A variable for what `compute` gives on this column's current entry: a positive 32-bit integer. */
export function rememberPerEntry(
  writer: Writer,
  memo: string,
  column: Operand,
  compute: () => string,
): string {
  const { entries, index } = column.entry!;
  const cells = writer.hoist('cells', `${memo}.cellsFor(${entries})`);
  const cell = `${cells}[${unlessNull(column.isNull, '0', `${index} + 1`)}]`;
  const known = writer.declare('known', cell, 'let');
  writer.block(`if (${known} === 0)`, () => writer.line(`${known} = ${cell} = ${compute()};`));
  return known;
}
