import { BATCH_ROWS, type Batch, type BytesColumn, type Column } from '../../columnar/column.js';
import { EntryMemo } from '../../columnar/entry-memo.js';
import { GroupTable, Search } from '../../columnar/group-table.js';
import { Interner } from '../../columnar/interner.js';
import type { Fold } from '../../functions/fold.js';
import { implementFold } from '../../functions/registry.js';
import { keyColumn, ResultReader } from './group-columns.js';
import type { GroupPlan } from './group-plan.js';
import { PASSING_GROUPS, Reduction } from './group-reduction.js';
import { Overflow } from './overflow.js';
import type { PipelineOutput } from './pipeline-output.js';

/** The state of an aggregation. */
export class GroupOutput implements PipelineOutput {
  table: GroupTable;
  /** By key; only those of strings and nested types are used. */
  readonly interners: readonly Interner[];
  readonly memos: readonly EntryMemo[];
  overflow: readonly Overflow[];
  readonly folds: readonly (Fold | undefined)[];
  private readonly reduction: Reduction;
  /** By key: the last copy of an interner that outlives its tables. */
  private readonly dictionaries: (BytesColumn | undefined)[] = [];
  private settledSize = 0;

  constructor(readonly plan: GroupPlan) {
    this.table = new GroupTable(plan);
    this.interners = plan.keys.map(() => new Interner(plan.expectedGroups));
    this.memos = plan.keys.map(() => new EntryMemo());
    this.overflow = this.newOverflow();
    this.folds = plan.aggregates.map(({ fold }) => fold && implementFold(fold));
    // A fold's own state can be far larger than a row.
    this.reduction = new Reduction(
      this.folds.every((fold) => !fold || fold.cells),
      plan.estimatedGroups,
    );
    if (plan.keys.length === 0) this.table.size = 1;
  }

  /** The groups added since `settle`. A loop that multiplies rows pauses by it, so that memory is checked. */
  get length(): number {
    return this.table.size - this.settledSize;
  }

  /** Roughly how much memory the groups take. */
  get bytes(): number {
    let { bytes } = this.table;
    // Strings grow by doubling.
    for (const interner of this.interners) bytes += interner.bytes * 2;
    for (const overflow of this.overflow) bytes += overflow.bytes;
    return bytes;
  }

  /** Numbers the strings of a key's column all at once, for the loop to find in the key's memo. */
  internAhead(key: number, column: Column, from: number, to: number): void {
    if (column.kind === 'bytes')
      this.interners[key].internRows(column, from, to, this.memos[key].cellsFor(column));
  }

  settle(): void {
    const { table, plan } = this;
    this.settledSize = table.size;
    table.adapt();
    this.overflow.forEach((overflow, index) =>
      overflow.dropReplacedStrings(table, plan.aggregates[index], table.size * 2 + 1024),
    );
  }

  isFull(): boolean {
    return this.plan.partial && this.reduction.isFull(this.table);
  }

  drain(): Batch {
    const { partial } = this.plan;
    return this.take(partial, partial && this.reduction.passesAfter(this.table));
  }

  /** Like `drain`, but gives states that can be merged, whatever the mode. If a fold fails, nothing has changed. */
  drainStates(): Batch {
    return this.take(true, false);
  }

  private take(asStates: boolean, passes: boolean): Batch {
    const { table, plan, folds } = this;
    const length = table.size;
    const read = (index: number): Column =>
      new ResultReader(
        table,
        plan.aggregates[index],
        this.overflow[index],
        asStates || plan.aggregates[index].isSubtotal,
      ).read(folds[index]);
    // Folds go first, since reading strings takes them away.
    const folded = folds.map((fold, index) => fold && read(index));
    const results = folded.map((column, index) => column ?? read(index));
    const keys = plan.keys.map((key, index) => keyColumn(table, key, () => this.takeStrings(index, passes)));
    table.discard();
    this.table = passes
      ? new GroupTable(plan, Search.none, PASSING_GROUPS + BATCH_ROWS * 2)
      : new GroupTable(plan);
    this.overflow = this.newOverflow();
    this.settledSize = 0;
    return { length, columns: [...keys, ...results] };
  }

  /** While rows pass through, a key with few strings keeps them and their numbers. Any other stops searching. */
  private takeStrings(key: number, passes: boolean): BytesColumn {
    const interner = this.interners[key];
    if (passes && interner.searches && interner.length <= Math.min(PASSING_GROUPS, this.table.size) / 2) {
      const known = this.dictionaries[key];
      return (this.dictionaries[key] = known?.length === interner.length ? known : interner.snapshot());
    }
    const strings = interner.finish();
    interner.searches = !passes;
    this.dictionaries[key] = undefined;
    this.memos[key].forget();
    return strings;
  }

  private newOverflow(): Overflow[] {
    return this.plan.aggregates.map(() => new Overflow(this.plan.expectedGroups));
  }
}
