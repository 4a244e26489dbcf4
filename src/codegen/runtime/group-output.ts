import { allocateValues } from '../../columnar/allocate.js';
import { createBuilder } from '../../columnar/builder.js';
import {
  bitmapBytes,
  layoutOf,
  setBit,
  wordsPerRow,
  type Batch,
  type Column,
  type DictionaryColumn,
  type FixedLayout,
  type FixedValues,
} from '../../columnar/column.js';
import { EntryMemo } from '../../columnar/entry-memo.js';
import { GroupTable } from '../../columnar/group-table.js';
import { Interner } from '../../columnar/interner.js';
import { decodeKeys } from '../../columnar/key-bytes.js';
import type { Fold } from '../../functions/fold.js';
import { implementFold } from '../../functions/registry.js';
import { doubleFromWords } from '../../columnar/words.js';
import { isFloating } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { AggregatePlan, GroupPlan, KeyPlan } from './group-plan.js';
import { fitSum, Overflow } from './overflow.js';
import type { PipelineOutput } from './pipeline-output.js';

/** A partial aggregation hands on its groups at this size, which bounds its memory and its cache misses. */
const MAX_PARTIAL_GROUPS = 250_000;

/** The state of an aggregation, and its conversion to columns. */
export class GroupOutput implements PipelineOutput {
  readonly length = 0;
  readonly table: GroupTable;
  /** By key; only those of strings and nested types are used. */
  readonly interners: readonly Interner[];
  readonly memos: readonly EntryMemo[];
  readonly overflow: readonly Overflow[];
  readonly folds: readonly (Fold | undefined)[];

  constructor(private readonly plan: GroupPlan) {
    this.table = new GroupTable(plan.keyWords, plan.stateCells);
    this.interners = plan.keys.map(() => new Interner());
    this.memos = plan.keys.map(() => new EntryMemo());
    this.overflow = plan.aggregates.map(() => new Overflow());
    this.folds = plan.aggregates.map(({ fold }) => fold && implementFold(fold));
    if (plan.keys.length === 0) this.table.add(0, 0);
  }

  settle(): void {}

  isFull(): boolean {
    return this.plan.partial && this.table.size >= MAX_PARTIAL_GROUPS;
  }

  drain(): Batch {
    const length = this.table.size;
    const columns = [
      ...this.plan.keys.map((key, index) => this.keyColumn(key, this.interners[index])),
      ...this.plan.aggregates.map((plan, index) => this.resultColumn(plan, index)),
    ];
    this.table.clear();
    for (const memo of this.memos) memo.forget();
    for (const overflow of this.overflow) overflow.held = [];
    return { length, columns };
  }

  private keyColumn({ dataType, word, nullBit }: KeyPlan, interner: Interner): Column {
    const length = this.table.size;
    const validity = nullBit === undefined ? null : this.keyValidity(nullBit);
    const layout = layoutOf(dataType);
    if (layout !== 'bytes' && layout !== 'nested')
      return { kind: 'fixed', length, validity, values: this.keyValues(layout, word) };
    const codes = this.keyValues('int32', word) as Int32Array;
    const column: DictionaryColumn = {
      kind: 'dictionary',
      length,
      validity,
      codes,
      dictionary: interner.finish(),
    };
    return layout === 'nested' ? decodeKeys(dataType, column) : column;
  }

  private keyValidity(nullBit: number): Uint8Array | null {
    const { size, keys, keyWords } = this.table;
    const word = keyWords - this.plan.nullWords + (nullBit >> 5);
    const validity = new Uint8Array(bitmapBytes(size));
    let nulls = 0;
    for (let group = 0; group < size; group++) {
      if ((keys[group * keyWords + word] >>> nullBit) & 1) nulls++;
      else setBit(validity, group);
    }
    return nulls > 0 ? validity : null;
  }

  private keyValues(layout: FixedLayout, word: number): FixedValues {
    const { size, keys, keyWords } = this.table;
    const values = allocateValues(layout, size);
    const words = wordsPerRow(layout);
    const floating = layout === 'float32' || layout === 'float64';
    for (let group = 0, at = word; group < size; group++, at += keyWords) {
      if (floating) values[group] = doubleFromWords(keys[at], keys[at + 1]);
      else if (layout !== 'bits') for (let i = 0; i < words; i++) values[group * words + i] = keys[at + i];
      else if (keys[at] === 1) setBit(values as Uint8Array, group);
    }
    return values;
  }

  private resultColumn(plan: AggregatePlan, index: number): Column {
    const { size, state, stateCells } = this.table;
    const { cell, seenCell } = plan;
    const resultOf = this.resultReader(plan, this.overflow[index], this.folds[index]);
    const builder = createBuilder(plan.dataType);
    builder.reserveRows(size);
    for (let group = 0, at = 0; group < size; group++, at += stateCells) {
      if (seenCell !== undefined && state[at + seenCell] === 0) builder.appendNull();
      else builder.appendNullable(resultOf(group, state[at + cell]));
    }
    return builder.finish();
  }

  private resultReader(
    plan: AggregatePlan,
    overflow: Overflow,
    fold: Fold | undefined,
  ): (group: number, state: number) => Value {
    const { accumulator, dataType } = plan;
    if (fold && !this.plan.partial) return (group) => fold.finish(overflow.held[group]);
    if (fold?.save) return (group) => fold.save!(overflow.held[group]) as Value;
    if (fold || ['bytes', 'nested'].includes(layoutOf(dataType)))
      return (group) => overflow.held[group] as Value;
    if (accumulator === 'count' || isFloating(dataType)) return (_, state) => state;
    if (accumulator === 'sum') {
      if (this.plan.partial) return (group, state) => overflow.total(group, state);
      return (group, state) => fitSum(overflow.total(group, state), plan);
    }
    if (layoutOf(dataType) === 'bits') return (_, state) => state === 1;
    return (group, state) => (Number.isNaN(state) ? (overflow.held[group] as Value) : state);
  }
}
