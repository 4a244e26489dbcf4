import type { Attribute } from '../../plan/expression.js';
import { NEVER, spread } from '../operand.js';
import type { Row } from '../row.js';
import type { RowOutputPlan } from '../runtime/row-output.js';
import type { Writer } from '../writer.js';

/**
 * Writes the code that adds rows to the output. Computed values go straight to their builders. For columns
 * that pass through, the loop notes only row numbers, and they are gathered a column at a time after it.
 */
export class RowSinkWriter {
  private readonly plan = { types: [], selections: [], gathered: [] } as {
    [Key in 'types' | 'selections' | 'gathered']: RowOutputPlan[Key][number][];
  };
  private readonly selectionOf = new Map<string, number>();

  constructor(writer: Writer, keepsInput: boolean) {
    // The plan's lists are filled in as the code is written.
    const plan: RowOutputPlan = { ...this.plan, keepsInput };
    writer.setup('output', `new ${writer.use('RowOutput')}(${writer.constant(plan)}, joins)`, 'output');
  }

  /** Writes the next columns of the output. */
  writeColumns(row: Row, columns: readonly Attribute[]): void {
    const { writer } = row;
    for (const { id, dataType } of columns) {
      const position = this.plan.types.push(dataType) - 1;
      const stored = row.stored(id);
      if (stored) {
        const { source, index } = stored;
        let selection = this.selectionOf.get(source.row);
        if (selection === undefined) {
          selection = this.plan.selections.push({ join: source.join, padded: source.padded }) - 1;
          this.selectionOf.set(source.row, selection);
          writer.line(`${writer.hoist('selection', `output.selections[${selection}]`)}.push(${source.row});`);
        }
        this.plan.gathered.push({ position, selection, column: index });
        continue;
      }
      const operand = row.read(id);
      const builder = writer.hoist('builder', `output.builders[${position}]`);
      const append =
        'value' in operand
          ? `${builder}.append(${operand.value});`
          : `${builder}.appendBytes(${spread(operand.bytes!)});`;
      writer.line(
        operand.isNull === NEVER ? append : `if (${operand.isNull}) ${builder}.appendNull(); else ${append}`,
      );
    }
  }
}
