import { decodeUtf8 } from '../../../columnar/bytes.js';
import type { ColumnStatistics } from '../../../plan/table.js';
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { boundComparator, valueCount, type Bounds, type ChunkFacts } from './chunk-facts.js';
import { estimateDistinct } from './distinct.js';
import { peekAtDictionary } from './sampling.js';
import { sum } from './splits.js';

const LENGTH_PREFIX = 4;

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}

/** Works out each figure when it is first asked for, since a query touches few of a table's columns. */
export function columnStatistics(dataType: DataType, facts: () => readonly ChunkFacts[]): ColumnStatistics {
  const filled = once(() => facts().filter((chunk) => valueCount(chunk) > 0));
  const bounds = once(() => overallBounds(filled(), dataType));
  const largest = (): ChunkFacts => filled().reduce((a, b) => (valueCount(b) > valueCount(a) ? b : a));
  const isBytes = dataType.kind === 'string' || dataType.kind === 'binary';
  const length = once(() => (isBytes && filled().length > 0 ? averageLength(largest()) : undefined));
  const nullCount = once(() =>
    facts().every(({ nulls }) => nulls !== undefined) ? sum(facts().map(({ nulls }) => nulls!)) : undefined,
  );
  const distinctCount = once(() =>
    filled().length === 0 ? 0 : estimateDistinct(filled(), largest(), bounds(), dataType),
  );
  const asValue = (bound: Value | undefined): Value | undefined =>
    dataType.kind === 'string' && bound instanceof Uint8Array ? decodeUtf8(bound, 0, bound.length) : bound;
  return {
    get nullCount() {
      return nullCount();
    },
    get neverNull() {
      return nullCount() === 0;
    },
    get min() {
      return asValue(bounds()?.min);
    },
    get max() {
      return asValue(bounds()?.max);
    },
    get distinctCount() {
      return distinctCount();
    },
    get averageLength() {
      return length();
    },
  };
}

function overallBounds(chunks: readonly ChunkFacts[], dataType: DataType): Bounds | undefined {
  if (chunks.length === 0 || chunks.some(({ bounds }) => !bounds)) return undefined;
  const compare = boundComparator(dataType);
  return chunks
    .map(({ bounds }) => bounds!)
    .reduce((a, b) => ({
      min: compare(a.min, b.min) <= 0 ? a.min : b.min,
      max: compare(a.max, b.max) >= 0 ? a.max : b.max,
    }));
}

function averageLength(sample: ChunkFacts): number | undefined {
  if (!sample.stored) return undefined;
  const { chunk, format } = sample.stored;
  if (format.stored.width > 0) return format.stored.width;
  const dictionary = peekAtDictionary(sample);
  const bytes = dictionary
    ? dictionary.bytes / dictionary.entries
    : chunk.location.uncompressedLength / valueCount(sample);
  return Math.max(1, bytes - LENGTH_PREFIX);
}
