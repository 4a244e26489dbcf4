/** Turns the arrays of a GroupTable into columns. */
import { fitSum } from '../../functions/arithmetic/sums.js';
import { allocateValues } from '../../columnar/allocate.js';
import { createBuilder } from '../../columnar/builder.js';
import {
  bitmapBytes,
  clearBits,
  layoutOf,
  setBit,
  wordsPerRow,
  type BytesColumn,
  type Column,
  type DictionaryColumn,
  type FixedLayout,
  type FixedValues,
} from '../../columnar/column.js';
import type { GroupTable } from '../../columnar/group-table.js';
import { decodeKeys } from '../../columnar/key-bytes.js';
import { doubleFromWords, readWords, writeWords } from '../../columnar/words.js';
import type { Fold } from '../../functions/fold.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import type { Value } from '../../types/value.js';
import type { AggregatePlan, KeyPlan } from './group-plan.js';
import type { Overflow } from './overflow.js';

/** `strings` gives those that the words of a string or nested key number. */
export function keyColumn(
  table: GroupTable,
  { dataType, word, nullBit }: KeyPlan,
  strings: () => BytesColumn,
): Column {
  const length = table.size;
  const validity = nullBit === undefined ? null : keyValidity(table, nullBit);
  const layout = layoutOf(dataType);
  if (layout !== 'bytes' && layout !== 'nested')
    return { kind: 'fixed', length, validity, values: keyValues(table, layout, word) };
  const codes = keyWordsAt(table, word, 1);
  const column: DictionaryColumn = { kind: 'dictionary', length, validity, codes, dictionary: strings() };
  return layout === 'nested' ? decodeKeys(dataType, column) : withoutNeedlessCodes(column);
}

function withoutNeedlessCodes(column: DictionaryColumn): Column {
  const { length, validity, codes, dictionary } = column;
  if (dictionary.length !== length) return column;
  for (let row = 0; row < length; row++) if (codes[row] !== row) return column;
  return { ...dictionary, validity };
}

function keyValidity({ size, keys, layout }: GroupTable, nullBit: number): Uint8Array | null {
  const { keyWords } = layout;
  const word = keyWords - layout.nullWords + (nullBit >> 5);
  let validity: Uint8Array | null = null;
  for (let group = 0; group < size; group++) {
    if ((keys[group * keyWords + word] >>> nullBit) & 1) validity = withNull(validity, size, group);
  }
  return validity;
}

function withNull(validity: Uint8Array | null, length: number, row: number): Uint8Array {
  validity ??= new Uint8Array(bitmapBytes(length)).fill(0xff);
  clearBits(validity, row, row + 1);
  return validity;
}

function keyWordsAt(
  { size, keys, layout: { keyWords } }: GroupTable,
  word: number,
  count: number,
): Int32Array {
  if (count === keyWords) return keys.slice(0, size * count);
  const values = new Int32Array(size * count);
  for (let to = 0, from = word; to < values.length; to += count, from += keyWords) {
    values[to] = keys[from];
    for (let more = 1; more < count; more++) values[to + more] = keys[from + more];
  }
  return values;
}

function keyValues(table: GroupTable, layout: FixedLayout, word: number): FixedValues {
  if (layout === 'float64') return new Float64Array(keyWordsAt(table, word, 2).buffer);
  const words = keyWordsAt(table, word, layout === 'float32' ? 2 : wordsPerRow(layout));
  if (layout !== 'float32') return narrowed(words, layout);
  return new Float32Array(table.size).map((_, row) => doubleFromWords(words[row * 2], words[row * 2 + 1]));
}

function narrowed(numbers: Int32Array | Float64Array, layout: FixedLayout): FixedValues {
  if (numbers instanceof Int32Array && ['int32', 'int64', 'int128'].includes(layout)) return numbers;
  if (layout === 'float64') return numbers;
  const values = allocateValues(layout, numbers.length);
  if (layout !== 'bits') values.set(numbers);
  else
    for (let row = 0; row < numbers.length; row++) if (numbers[row] === 1) setBit(values as Uint8Array, row);
  return values;
}

/** One aggregate of every group: its result, or else its state, for a later aggregation to merge. */
export class ResultReader {
  private readonly length: number;
  private readonly dataType: DataType;
  private validity: Uint8Array | null = null;

  constructor(
    private readonly table: GroupTable,
    private readonly plan: AggregatePlan,
    private readonly overflow: Overflow,
    private readonly asState: boolean,
  ) {
    this.length = table.size;
    this.dataType = asState ? plan.stateType : plan.dataType;
  }

  read(fold: Fold | undefined): Column {
    const { length, plan } = this;
    const layout = layoutOf(this.dataType);
    if (fold?.cells) return this.asState ? this.tuples(fold.cells.width) : this.finishedCells(fold);
    if (fold && !this.asState) return this.held((state) => fold.finish(state));
    if (fold?.save) return this.held((state) => fold.save!(state) as Value);
    if (fold || layout === 'nested') return this.held((state) => state as Value);
    if (plan.seenCell !== undefined) this.markUnseen(plan.seenCell);
    if (layout === 'bytes') return this.strings();
    const isWide = layout === 'int64' || layout === 'int128';
    const values = isWide ? this.integers(wordsPerRow(layout)) : narrowed(this.numbers(), layout);
    return { kind: 'fixed', length, validity: this.validity, values };
  }

  private markUnseen(seenCell: number): void {
    const { state, size, layout } = this.table;
    for (let group = 0, at = seenCell; group < size; group++, at += layout.stateCells) {
      if (state[at] === 0) this.validity = withNull(this.validity, size, group);
    }
  }

  private held(valueOf: (state: unknown) => Value): Column {
    const { state, size, layout } = this.table;
    const builder = createBuilder(this.dataType);
    builder.reserveRows(size);
    for (let group = 0, at = this.plan.seenCell!; group < size; group++, at += layout.stateCells) {
      builder.appendNullable(state[at] === 0 ? null : valueOf(this.overflow.held[group]));
    }
    return builder.finish();
  }

  private tuples(width: number): Column {
    const { length, plan } = this;
    this.markUnseen(plan.seenCell!);
    const fields = Array.from({ length: width }, (_, at): Column => ({
      kind: 'fixed',
      length,
      validity: null,
      values: this.cells(plan.cell + at),
    }));
    return { kind: 'struct', length, validity: this.validity, fields };
  }

  private finishedCells(fold: Fold): Column {
    const { state, size, layout } = this.table;
    const { cell, seenCell } = this.plan;
    const tuple = fold.start() as number[];
    const builder = createBuilder(this.dataType);
    builder.reserveRows(size);
    for (let at = 0; at < size * layout.stateCells; at += layout.stateCells) {
      for (let index = 0; index < tuple.length; index++) tuple[index] = state[at + cell + index];
      builder.appendNullable(state[at + seenCell!] === 0 ? null : fold.finish(tuple));
    }
    return builder.finish();
  }

  private strings(): Column {
    const { length, validity, overflow } = this;
    overflow.dropReplacedStrings(this.table, this.plan, length);
    const codes = new Int32Array(this.cells());
    return withoutNeedlessCodes({
      kind: 'dictionary',
      length,
      validity,
      codes,
      dictionary: overflow.strings.finish(),
    });
  }

  private cells(cell = this.plan.cell): Float64Array {
    const { state, size, layout } = this.table;
    const cells = new Float64Array(size);
    for (let group = 0, at = cell; group < size; group++, at += layout.stateCells) cells[group] = state[at];
    return cells;
  }

  private numbers(): Int32Array | Float64Array {
    const isExactSum = this.plan.accumulator === 'sum' && this.dataType.kind === 'yearMonthInterval';
    return isExactSum ? this.integers(2).filter((_, word) => word % 2 === 0) : this.cells();
  }

  private integers(count: number): Int32Array {
    const { state, size, layout } = this.table;
    const { held, carries } = this.overflow;
    const isSum = this.plan.accumulator === 'sum';
    const safe = isSum && !this.asState ? surelyFitting(this.dataType) : Infinity;
    const carried = carries.length;
    const values = new Int32Array(size * count);
    const total = new Int32Array(4);
    const written = carried === 0 ? writeIntegers(this.table, this.plan.cell, safe, values, count) : 0;
    for (let group = written; group < size; group++) {
      const value = state[group * layout.stateCells + this.plan.cell];
      if (group < carried) {
        const fits = Math.abs(carries.total(group, value, total)) <= safe;
        if (fits) for (let word = 0; word < count; word++) values[group * count + word] = total[word];
        else this.writeFitted(values, count, group, readWords(total, 0, 4));
      } else if (Math.abs(value) <= safe) writeWords(values, group * count, count, value);
      else if (isSum) this.writeFitted(values, count, group, value);
      else writeWords(values, group * count, count, held[group] as Exact);
    }
    return values;
  }

  private writeFitted(values: Int32Array, count: number, group: number, total: Exact): void {
    const fitted = fitSum(total, this.plan);
    if (fitted === null) this.validity = withNull(this.validity, this.length, group);
    else writeWords(values, group * count, count, fitted);
  }
}

/** Writes a cell of each group as `count` words, up to the first that is NaN or beyond `limit`. Gives how many. */
function writeIntegers(
  table: GroupTable,
  cell: number,
  limit: number,
  words: Int32Array,
  count: number,
): number {
  const { state, size } = table;
  const { stateCells } = table.layout;
  for (let group = 0, from = cell, to = 0; group < size; group++, from += stateCells, to += count) {
    const value = state[from];
    if (!(Math.abs(value) <= limit)) return group;
    const high = Math.floor(value * 2 ** -32) | 0;
    words[to] = value;
    words[to + 1] = high;
    if (count === 4) words[to + 2] = words[to + 3] = high >> 31;
  }
  return size;
}

/** A sum that is roughly this large, or less, fits the type. */
function surelyFitting(type: DataType): number {
  if (type.kind === 'decimal') return 0.99 * 10 ** type.precision;
  return 0.99 * 2 ** (type.kind === 'yearMonthInterval' ? 31 : 63);
}
