import { closeSync } from 'node:fs';
import { decodeUtf8 } from '../../../columnar/bytes.js';
import type { ColumnStatistics } from '../../../plan/table.js';
import { isFloating, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { openUnchanged, readRange } from '../../files.js';
import { CompactReader } from '../metadata/compact-reader.js';
import { readPageHeader } from '../metadata/thrift.js';
import { boundComparator, type Bounds, type ChunkFacts } from './chunk-facts.js';
import { sum } from './splits.js';

const DICTIONARY_HEADER_LIMIT = 64;
const LENGTH_PREFIX = 4;

/** The chunk that stands for the column, and its dictionary if it has one. */
interface Sample {
  readonly facts: ChunkFacts;
  readonly dictionary?: { readonly entries: number; readonly bytes: number };
}

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}

/** Works out each figure when it is first asked for, since a query touches few of a table's columns. */
export function columnStatistics(dataType: DataType, facts: () => readonly ChunkFacts[]): ColumnStatistics {
  const filled = once(() => facts().filter((chunk) => valueCount(chunk) > 0));
  const bounds = once(() => overallBounds(filled(), dataType));
  const sample = once(() => takeSample(filled()));
  const nullCount = once(() =>
    facts().every(({ nulls }) => nulls !== undefined) ? sum(facts().map(({ nulls }) => nulls!)) : undefined,
  );
  const distinctCount = once(() =>
    filled().length === 0 ? 0 : estimateDistinct(filled(), sample(), bounds(), dataType),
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
      return dataType.kind === 'string' || dataType.kind === 'binary' ? averageLength(sample()) : undefined;
    },
  };
}

function valueCount({ rows, nulls = 0 }: ChunkFacts): number {
  return rows - nulls;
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

function takeSample(chunks: readonly ChunkFacts[]): Sample | undefined {
  if (chunks.length === 0) return undefined;
  const facts = chunks.reduce((a, b) => (valueCount(b) > valueCount(a) ? b : a));
  if (!facts.chunk || facts.chunk.dictionaryPages === 'none') return { facts };
  const { start, length } = facts.chunk.location;
  let descriptor: number | undefined;
  try {
    descriptor = openUnchanged(facts.footer.file);
    const bytes = readRange(descriptor, start, Math.min(length, DICTIONARY_HEADER_LIMIT));
    const header = readPageHeader(new CompactReader(bytes, 0, bytes.length));
    const entries = header.dictionary_page_header?.num_values ?? 0;
    return entries > 0 ? { facts, dictionary: { entries, bytes: header.uncompressed_page_size } } : { facts };
  } catch {
    // An estimate can do without it, and a scan of the column will report the fault.
    return { facts };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function averageLength(sample: Sample | undefined): number | undefined {
  if (!sample?.facts.chunk) return undefined;
  const { facts, dictionary } = sample;
  const stored = dictionary
    ? dictionary.bytes / dictionary.entries
    : facts.chunk!.location.uncompressedLength / valueCount(facts);
  return Math.max(1, stored - LENGTH_PREFIX);
}

function estimateDistinct(
  chunks: readonly ChunkFacts[],
  sample: Sample | undefined,
  bounds: Bounds | undefined,
  dataType: DataType,
): number | undefined {
  const chunk = sample?.facts.chunk;
  if (!chunk) return undefined;
  const values = sum(chunks.map(valueCount));
  const isCountable = bounds && !isFloating(dataType) && typeof bounds.min !== 'object';
  const most = isCountable
    ? Math.min(values, Number(BigInt(bounds.max as number) - BigInt(bounds.min as number)) + 1)
    : values;
  const seen =
    chunk.statistics?.distinct_count || (chunk.dictionaryPages === 'all' ? sample.dictionary?.entries : 0);
  // A writer gives up on a dictionary when few values repeat.
  if (!seen || seen < 0) return isCountable || chunk.dictionaryPages === 'some' ? most : undefined;
  const sampled = valueCount(sample.facts);
  const shared = bounds && sharedBoundaries(chunks, dataType);
  const estimate =
    shared === undefined ? extrapolate(seen, sampled, values) : (seen * values) / sampled - shared;
  return Math.min(most, Math.max(seen, Math.round(estimate)));
}

/** If the column ascends from chunk to chunk, the number of chunks that start where the one before ends. */
function sharedBoundaries(chunks: readonly ChunkFacts[], dataType: DataType): number | undefined {
  const compare = boundComparator(dataType);
  const orders = chunks.slice(1).map(({ bounds }, index) => compare(chunks[index].bounds!.max, bounds!.min));
  return orders.every((order) => order <= 0) ? orders.filter((order) => order === 0).length : undefined;
}

/** Finds the size of the pool in which `sampled` random draws would find `seen` values, and draws `total` times. */
function extrapolate(seen: number, sampled: number, total: number): number {
  const found = (pool: number, draws: number): number => -pool * Math.expm1(-draws / pool);
  let [low, high] = [seen, 2 ** 53];
  while (high / low > 1.0001) {
    const middle = Math.sqrt(low * high);
    if (found(middle, sampled) < seen) low = middle;
    else high = middle;
  }
  return found(low, total);
}
