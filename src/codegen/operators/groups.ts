import type { Alias, NamedExpression } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { rememberPerEntry } from '../expressions/per-entry.js';
import { asBytes, asWords, isKeyedByBytes, spread, unlessNull, type Operand } from '../operand.js';
import type { GroupSink } from '../pipeline.js';
import type { Program } from '../program.js';
import type { Row } from '../row.js';
import { planGroups, type GroupPlan } from '../runtime/group-plan.js';
import type { Writer } from '../writer.js';
import { writeAccumulation } from './accumulate.js';
import { GroupLookup, offset, tableField } from './group-lookup.js';

/** Writes the code that finds each row's group and adds the row to it. */
export class GroupSinkWriter {
  private readonly plan: GroupPlan;
  private written = 0;

  constructor(
    writer: Writer,
    private readonly sink: GroupSink,
    merger: Program | undefined,
    /** Whether each row of the input comes to the aggregation, once. */
    private readonly takesAllRows: boolean,
  ) {
    this.plan = planGroups(sink, merger);
    writer.setup('output', `new ${writer.use('GroupOutput')}(${writer.constant(this.plan)})`, 'output');
  }

  /** Gives the variable for the number of the current row's group. */
  writeLookup(row: Row): string {
    if (this.sink.keys.length === 0) return '0';
    const { writer } = row;
    const words = this.keyWords(row, this.sink.keys).map((word) => writer.declare('word', word));
    return new GroupLookup(writer, this.plan, words).write();
  }

  /** Writes the code that adds a number of rows to an aggregation without keys whose aggregates all count rows. */
  writeCounts(writer: Writer, rows: string): void {
    for (const { cell } of this.plan.aggregates) writer.line(`output.table.state[${cell}] += ${rows};`);
  }

  /** Writes the updates of the next aggregates. */
  writeAggregates(row: Row, group: string, aggregates: readonly Alias[]): void {
    const { writer } = row;
    const state = tableField(writer, 'state');
    for (const { child: call } of aggregates) {
      if (call.kind !== 'AggregateCall') continue;
      const index = this.written++;
      writeAccumulation(row, call, {
        plan: this.plan.aggregates[index],
        merging: this.sink.mode === 'final',
        group,
        cell: (cell) => `${state}[${offset(group, this.plan.stateCells, cell)}]`,
        place: `${state}, ${offset(group, this.plan.stateCells, this.plan.aggregates[index].cell)}`,
        fold: () => writer.hoist('fold', `output.folds[${index}]`),
        overflow: (part) => writer.hoist(part, `output.overflow[${index}].${part}`),
      });
    }
  }

  /** The words of `GroupPlan.keys`: the values, zero where null, and then the null flags. */
  private keyWords(row: Row, keys: readonly NamedExpression[]): string[] {
    const { writer } = row;
    const flags: string[][] = Array.from({ length: this.plan.nullWords }, () => []);
    const words = keys.flatMap((key, index) => {
      const operand = row.evaluate(key.kind === 'Alias' ? key.child : key);
      const { nullBit } = this.plan.keys[index];
      if (isNullable(key)) flags[nullBit! >> 5].push(unlessNull(operand.isNull, `${1 << nullBit!}`, '0'));
      if (operand.entry && this.takesAllRows)
        writer.hoist('ahead', `output.internAhead(${index}, ${operand.entry.column}, from, to)`);
      if (isKeyedByBytes(key.dataType)) return [stringWord(writer, operand, index)];
      return asWords(writer, operand).map((word) => unlessNull(operand.isNull, '0', word));
    });
    return [...words, ...flags.map((bits) => bits.join(' | '))];
  }
}

/** A string's word is its number among the key's distinct strings. */
function stringWord(writer: Writer, operand: Operand, key: number): string {
  const interner = writer.hoist('interner', `output.interners[${key}]`);
  const intern = (): string =>
    unlessNull(operand.isNull, '0', `${interner}.intern(${spread(asBytes(writer, operand))})`);
  if (!operand.entry) return intern();
  return `${rememberPerEntry(writer, `output.memos[${key}]`, operand, () => `${intern()} + 1`)} - 1`;
}
