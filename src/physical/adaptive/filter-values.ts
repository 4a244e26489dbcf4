/** Works out a join's runtime filters from the rows of the side that has run. */
import { compileEvaluator } from '../../codegen/evaluate.js';
import { privateMemory } from '../../columnar/allocate.js';
import { createBuilder } from '../../columnar/builder.js';
import type { Batch, Column } from '../../columnar/column.js';
import { buildKeyFilter, type KeyFilter } from '../../columnar/key-filter.js';
import { batchToRows, columnReader } from '../../columnar/reader.js';
import { SparkError } from '../../common/errors.js';
import { estimate } from '../../optimizer/estimates/estimate.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf, fitsBits } from '../../types/integer.js';
import { positionOf, type RuntimeFilter } from '../operator.js';
import { typesOf, type Builder } from '../translation/builder.js';
import type { PlacedFilter } from './runtime-filters.js';
import { measuredSize, type Finished } from './stages.js';

/** The driver alone makes a filter, so the scan must have this many rows for each key. */
const MIN_ROWS_PER_KEY = 3;
/** So few keys cost nothing to speak of. */
const FEW_KEYS = 1000;

type Found = RuntimeFilter['found'];

/**
 * What each filter tests for, or undefined where it is not worth making. `keys` are the join's, as columns of the
 * stage. The driver reads the stage only if that takes no more than `mostBytes`.
 */
export async function findValues(
  builder: Builder,
  filters: readonly PlacedFilter[],
  source: { readonly stage: Finished; readonly keys: readonly Expression[] },
  mostBytes: number,
): Promise<Found[]> {
  const { stage, keys } = source;
  const { rows, bytes } = measuredSize(stage);
  const pays = ({ key, relation, prunes }: PlacedFilter): boolean =>
    key === undefined
      ? rows <= 1
      : prunes || rows <= Math.max(FEW_KEYS, estimate(relation).rows / MIN_ROWS_PER_KEY);
  if (bytes > mostBytes || !filters.some(pays)) return filters.map(() => undefined);
  const batches = await builder.scope.collect(stage.stage.shuffle);
  const made = new Map<string, KeyFilter>();
  return filters.map((filter) => {
    const { key, column } = filter;
    if (!pays(filter)) return undefined;
    if (key === undefined) return valueOf(filter.source, stage, batches);
    const name = `${key} ${column.dataType.kind}`;
    if (!made.has(name)) {
      const position = positionOf(stage, keys[key] as Attribute);
      const parts = batches.map(({ columns }) =>
        asType(column.dataType, keys[key].dataType, columns[position]),
      );
      made.set(name, buildKeyFilter(column.dataType, parts, builder.shared ? sharedMemory : privateMemory));
    }
    return { keys: made.get(name)! };
  });
}

/** A scan's integers may be narrower than the join's. Keys that do not fit them match nothing. */
function asType(wanted: DataType, given: DataType, keys: Column): Column {
  if (wanted.kind === given.kind) return keys;
  const read = columnReader(given, keys);
  const narrow = createBuilder(wanted);
  const bits = bitsOf(wanted);
  for (let row = 0; row < keys.length; row++) {
    const key = read(row) as Exact | null;
    if (key !== null && fitsBits(key, bits)) narrow.appendNullable(key);
  }
  return narrow.finish();
}

/** A subquery without a row gives nulls. If the expression raises an error, that is left to the join. */
function valueOf(expression: Expression, stage: Finished, batches: readonly Batch[]): Found {
  const [row = stage.output.map(() => null)] = batches.flatMap((batch) => batchToRows(typesOf(stage), batch));
  try {
    return { value: compileEvaluator(expression, stage.output)(row) };
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}
