import { layoutOf, wordsPerRow } from '../../columnar/column.js';
import type { Accumulator, AggregateCall, BoundFold } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { decimalType, isFloating, MAX_PRECISION, type DataType } from '../../types/data-type.js';
import type { GroupSink } from '../pipeline.js';

/** How an aggregation lays out its GroupTable, as plain data. */
export interface GroupPlan {
  readonly partial: boolean;
  readonly keys: readonly KeyPlan[];
  /** All the words of a key, the last `nullWords` of which hold a bit for each column that can be null. */
  readonly keyWords: number;
  readonly nullWords: number;
  readonly aggregates: readonly AggregatePlan[];
  readonly stateCells: number;
}

export interface KeyPlan {
  readonly dataType: DataType;
  readonly word: number;
  readonly nullBit?: number;
}

export interface AggregatePlan {
  readonly accumulator: Accumulator;
  /** The type of the column that it gives. */
  readonly dataType: DataType;
  readonly ansi: boolean;
  readonly fold?: BoundFold;
  readonly cell: number;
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

export function planGroups(sink: GroupSink): GroupPlan {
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
    const startsAtZero = accumulator === 'count' || accumulator === 'sum';
    return {
      accumulator,
      ansi,
      fold,
      dataType: partial ? partialType(call) : call.dataType,
      cell: cells++,
      seenCell: startsAtZero && isNeverNull(call, keys.length > 0) ? undefined : cells++,
    };
  });
  const nullWords = Math.ceil(nullBits / 32);
  return { partial, keys, keyWords: words + nullWords, nullWords, aggregates, stateCells: cells };
}
