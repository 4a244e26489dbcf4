import { internalError } from '../common/errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { loadColumn, type RowSource, type StoredColumn } from './columns.js';
import type { Operand } from './operand.js';
import type { Writer } from './writer.js';

type Binding = { readonly stored: StoredColumn } | { readonly operand: Operand };

/** The columns in reach at a point of the generated loop. A stored one is read only where it is first needed. */
export class Row {
  private readonly bindings = new Map<number, Binding>();

  /** `compile` is passed in so that each kind of expression can compile its operands without importing it. */
  constructor(
    readonly writer: Writer,
    private readonly compile: (row: Row, expression: Expression) => Operand,
  ) {}

  evaluate(expression: Expression): Operand {
    return this.compile(this, expression);
  }

  bindStored(source: RowSource, columns: readonly Attribute[]): void {
    columns.forEach((attribute, index) =>
      this.bindings.set(attribute.id, { stored: { source, index, attribute } }),
    );
  }

  bind(id: number, operand: Operand): void {
    this.bindings.set(id, { operand });
  }

  /** Makes `id` another name for a column, without reading it. */
  rename(column: Attribute, id: number): void {
    this.bindings.set(id, this.bindingOf(column.id));
  }

  stored(id: number): StoredColumn | undefined {
    const binding = this.bindingOf(id);
    return 'stored' in binding ? binding.stored : undefined;
  }

  read(id: number): Operand {
    const binding = this.bindingOf(id);
    if ('operand' in binding) return binding.operand;
    const { source, index } = binding.stored;
    return this.writer.once(`column ${index} at ${source.row}`, () =>
      loadColumn(this.writer, binding.stored),
    );
  }

  private bindingOf(id: number): Binding {
    const binding = this.bindings.get(id);
    if (!binding) throw internalError(`The plan reads column #${id}, which nothing below produces.`);
    return binding;
  }
}
