import { layoutOf, wordsPerRow } from '../../columnar/column.js';
import type { GroupLayout } from '../../columnar/group-table.js';
import type { BoxedKey } from '../../columnar/key-box.js';
import { implementFold } from '../../functions/registry.js';
import type { Accumulator, AggregateCall, BoundFold } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { decimalType, isFloating, MAX_PRECISION, type DataType } from '../../types/data-type.js';
import type { GroupSink } from '../pipeline.js';
import type { Program } from '../program.js';

/** More keys than this are seldom dense together. */
const MAX_BOXED_KEYS = 4;
/** A partial aggregation that has more groups is likely to hand them on early. */
const MAX_EXPECTED_PARTIAL_GROUPS = 100_000;

/** How an aggregation lays out its GroupTable, as plain data. */
export interface GroupPlan extends GroupLayout {
  readonly partial: boolean;
  /** The planner's estimate for a task. `expectedGroups` is for one table, and may be less. */
  readonly estimatedGroups: number;
  readonly keys: readonly KeyPlan[];
  /** All the words of a key, the last `nullWords` of which hold a bit for each column that can be null. */
  readonly keyWords: number;
  readonly nullWords: number;
  readonly aggregates: readonly AggregatePlan[];
  /** Aggregates spilled states. Absent if there can be none, or if this is that program. */
  readonly merger?: Program;
}

export interface KeyPlan {
  readonly dataType: DataType;
  readonly word: number;
  readonly nullBit?: number;
}

export interface AggregatePlan {
  readonly accumulator: Accumulator;
  /** The type of its result. */
  readonly dataType: DataType;
  /** The type in which it hands on or spills its state. */
  readonly stateType: DataType;
  readonly isSubtotal: boolean;
  readonly ansi: boolean;
  readonly fold?: BoundFold;
  readonly cell: number;
  /** For a fold that keeps its state in cells: how many, from `cell` onward. */
  readonly foldCells?: number;
  /** Not zero once a value has come. Absent when the result cannot be null. */
  readonly seenCell?: number;
}

/** The type in which a partial aggregation hands on its state. An exact sum takes 128 bits. */
export function partialType({ accumulator, dataType, fold }: AggregateCall): DataType {
  if (fold) return fold.stateType;
  if (accumulator !== 'sum' || isFloating(dataType)) return dataType;
  return decimalType(MAX_PRECISION, dataType.kind === 'decimal' ? dataType.scale : 0);
}

/** Whether every group has a result: without keys there is a group even when there are no rows. */
export function isNeverNull(call: AggregateCall, hasKeys: boolean): boolean {
  if (call.fold) return false;
  return call.accumulator === 'count' || (hasKeys && !call.filter && !call.args.some(isNullable));
}

export function planGroups(sink: GroupSink, merger: Program | undefined): GroupPlan {
  const partial = sink.mode === 'partial';
  let words = 0;
  let nullBits = 0;
  const keys = sink.keys.map((key): KeyPlan => {
    const { dataType } = key;
    const word = words;
    words += isFloating(dataType) ? 2 : wordsPerRow(layoutOf(dataType));
    return { dataType, word, nullBit: isNullable(key) ? nullBits++ : undefined };
  });
  let cells = 0;
  const aggregates = sink.aggregates.map(({ child }): AggregatePlan => {
    const call = child as AggregateCall;
    const { accumulator, ansi, fold } = call;
    const foldCells =
      fold && !fold.code && fold.stateType.kind === 'struct' ? implementFold(fold).cells?.width : undefined;
    const cell = cells;
    cells += foldCells ?? 1;
    const startsAtZero = accumulator === 'count' || accumulator === 'sum';
    return {
      accumulator,
      ansi,
      isSubtotal: call.isSubtotal === true,
      fold,
      dataType: call.dataType,
      stateType: partialType(call),
      cell,
      foldCells,
      seenCell: startsAtZero && isNeverNull(call, keys.length > 0) ? undefined : cells++,
    };
  });
  const nullWords = Math.ceil(nullBits / 32);
  const estimatedGroups = sink.expectedGroups ?? 0;
  const expectedGroups = Math.min(estimatedGroups, partial ? MAX_EXPECTED_PARTIAL_GROUPS : Infinity);
  const layout = { keyWords: words + nullWords, nullWords, stateCells: cells, boxed: boxedKeys(keys) };
  return { ...layout, partial, keys, aggregates, estimatedGroups, expectedGroups, merger };
}

function boxedKeys(keys: readonly KeyPlan[]): BoxedKey[] {
  const suits = ({ dataType }: KeyPlan): boolean => !isFloating(dataType) && layoutOf(dataType) !== 'int128';
  if (keys.length > MAX_BOXED_KEYS || !keys.every(suits)) return [];
  return keys.map(({ word, dataType }) => ({ word, wide: layoutOf(dataType) === 'int64' }));
}
