/** What tasks do with the files of a split. */
import { createBuilder } from '../../columnar/builder.js';
import { layoutOf, type Batch, type BytesColumn, type Column } from '../../columnar/column.js';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { CountedWarning, ReadContext } from '../data-source.js';
import { Sieve, type SievePlan } from '../sieve/sieve.js';
import type { FileFormat } from './file-format.js';
import type { FileSplit } from './packing.js';
import { skipOrThrow, type SkipPolicy } from './skipping.js';

export interface SharedSurvey {
  /** What the format shares. */
  readonly own: unknown;
  readonly policy: SkipPolicy;
}

export interface SharedScan extends SharedSurvey {
  /** For each column, its position in the format's batches, or its type if it has one value for a whole file. */
  readonly columns: readonly (number | DataType)[];
}

export interface ScanSplit {
  /** `constants` has an entry for each column. */
  readonly parts: readonly (FileSplit[number] & { readonly constants: readonly Value[] })[];
  /** About files that the driver left out. A task gives them, so that they add up with those of tasks. */
  readonly warnings: readonly CountedWarning[];
}

/** A file that may be skipped has no result. It is counted when a scan comes to it. */
export async function surveySplit(
  format: FileFormat,
  { own, policy }: SharedSurvey,
  split: FileSplit,
): Promise<({ result: unknown } | null)[]> {
  const results = [];
  for (const { file, pieces } of split) {
    try {
      results.push({ result: await format.survey!(own as never, file, pieces as never) });
    } catch (cause) {
      skipOrThrow(file, cause, policy);
      results.push(null);
    }
  }
  return results;
}

export async function* readSplit(
  format: FileFormat,
  { own, policy, columns }: SharedScan,
  { parts, warnings }: ScanSplit,
  context: ReadContext,
  plan?: SievePlan,
): AsyncGenerator<Batch> {
  const sieve = plan && new Sieve(onData(plan, columns));
  for (const warning of warnings) context.warn(warning);
  for (const { file, pieces, constants } of parts) {
    context.throwIfCancelled();
    const makers = columns.map((source, at) =>
      typeof source === 'number' ? (batch: Batch) => batch.columns[source] : repeater(source, constants[at]),
    );
    try {
      const batches = format.read(own, file, pieces, { ...context, sieve });
      for await (const batch of sieve && !format.sifts ? sieve.siftAll(batches, context) : batches)
        yield { length: batch.length, columns: makers.map((make) => make(batch)) };
    } catch (cause) {
      context.throwIfCancelled();
      context.warn(skipOrThrow(file, cause, policy));
    }
  }
  sieve?.close();
}

/** The plan for the format's own columns. Pruning has seen to those of partitions. */
function onData({ types, filters, keys }: SievePlan, columns: SharedScan['columns']): SievePlan {
  const moved = <T extends { readonly column: number }>(test: T): T[] => {
    const column = columns[test.column];
    return typeof column === 'number' ? [{ ...test, column }] : [];
  };
  return {
    types: types.filter((_, at) => typeof columns[at] === 'number'),
    filters: filters.flatMap(moved),
    keys: keys.flatMap(moved),
  };
}

/** Nothing writes to it. */
let zeros = new Int32Array(0);

/** Gives a column that has the value in each row of a batch. Batches of one length share it. */
function repeater(type: DataType, value: Value): (batch: Batch) => Column {
  const builder = createBuilder(type);
  builder.appendNullable(value);
  const single = builder.finish();
  const isText = value !== null && layoutOf(type) === 'bytes';
  let column = single;
  return ({ length }) => {
    if (zeros.length < length) zeros = new Int32Array(length);
    if (isText)
      return { kind: 'dictionary', length, validity: null, codes: zeros, dictionary: single as BytesColumn };
    if (column.length === length) return column;
    // Buffers may be longer than the rows need.
    if (column.kind === 'fixed' && column.length > length) return { ...column, length };
    builder.appendRows(single, zeros.subarray(0, length));
    return (column = builder.finish());
  };
}
