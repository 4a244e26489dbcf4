import { isFloating, type DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { boundComparator, sum, valueCount, type Bounds } from '../../row-groups/facts.js';
import type { ChunkFacts } from './chunk-facts.js';
import { peekAtDictionary, peekAtValues } from './sampling.js';

const LENGTH_PREFIX = 4;
/** A chunk with fewer distinct values is taken to have all that there are, without a look at its data. */
const MANY_VALUES = 1000;

function largestOf(chunks: readonly ChunkFacts[]): ChunkFacts {
  return chunks.reduce((a, b) => (valueCount(b) > valueCount(a) ? b : a));
}

export function estimateLength(chunks: readonly ChunkFacts[]): number | undefined {
  const sample = largestOf(chunks);
  if (!sample.stored) return undefined;
  const { chunk, format } = sample.stored;
  if (format.stored.width > 0) return format.stored.width;
  const dictionary = peekAtDictionary(sample);
  const bytes = dictionary
    ? dictionary.bytes / dictionary.entries
    : chunk.location.uncompressedLength / valueCount(sample);
  return Math.max(1, bytes - LENGTH_PREFIX);
}

/** The number of distinct values in `chunks`, going by one of them. `bounds` are those of them all. */
export function estimateDistinct(
  chunks: readonly ChunkFacts[],
  bounds: Bounds | undefined,
  dataType: DataType,
  scale: number,
): number | undefined {
  const sample = largestOf(chunks);
  if (!sample.stored) return undefined;
  const total = Math.round(sum(chunks.map(valueCount)) * scale);
  const { statistics, dictionaryPages } = sample.stored.chunk;
  const seen = statistics?.distinct_count || (dictionaryPages === 'all' && peekAtDictionary(sample)?.entries);
  const shared = bounds && sharedBoundaries(chunks, dataType);
  const possible = valuesWithin(bounds, dataType);
  let estimate: number;
  if (!seen || seen < 0) estimate = estimateFromValues(sample, total, dataType);
  else if (shared !== undefined) estimate = Math.max(seen, (seen * total) / valueCount(sample) - shared);
  else {
    const mayBeFarMore = seen >= MANY_VALUES && possible > 2 * seen && 2 * seen < valueCount(sample);
    const draws = mayBeFarMore ? Math.max(seen / valueCount(sample), shareOfDraws(sample, dataType)) : 1;
    estimate = extrapolate(seen, valueCount(sample) * draws, total * draws);
  }
  return Math.min(Math.round(estimate), total, possible);
}

/** The share of values that differ from the one before. The lines of an order all have its customer, for example. */
function shareOfDraws(sample: ChunkFacts, dataType: DataType): number {
  const values = peekAtValues(sample, dataType);
  return values?.length ? drawsAmong(values).length / values.length : 1;
}

/** Equal neighbours count as one draw, or a key that comes in clusters would seem to have few values. */
function drawsAmong<Item>(values: readonly Item[]): Item[] {
  return values.filter((value, index) => value !== values[index - 1]);
}

function valuesWithin(bounds: Bounds | undefined, dataType: DataType): number {
  if (!bounds || isFloating(dataType) || typeof bounds.min === 'object') return Infinity;
  return Number(BigInt(bounds.max as Exact) - BigInt(bounds.min as Exact)) + 1;
}

/** If the column ascends from chunk to chunk, the number of chunks that start where the one before ends. */
function sharedBoundaries(chunks: readonly ChunkFacts[], dataType: DataType): number | undefined {
  const compare = boundComparator(dataType);
  const orders = chunks.slice(1).map(({ bounds }, index) => compare(chunks[index].bounds!.max, bounds!.min));
  return orders.every((order) => order <= 0) ? orders.filter((order) => order === 0).length : undefined;
}

function estimateFromValues(sample: ChunkFacts, total: number, dataType: DataType): number {
  const values = peekAtValues(sample, dataType);
  if (!values?.length) return total;
  const draws = drawsAmong(values);
  return extrapolate(new Set(draws).size, draws.length, (total * draws.length) / values.length);
}

/** Finds the size of the pool in which `draws` random draws would find `seen` values, and draws `total` times. */
function extrapolate(seen: number, draws: number, total: number): number {
  const found = (pool: number, times: number): number => -pool * Math.expm1(-times / pool);
  let [low, high] = [seen, 2 ** 53];
  while (high / low > 1.0001) {
    const middle = Math.sqrt(low * high);
    if (found(middle, draws) < seen) low = middle;
    else high = middle;
  }
  return Math.max(seen, found(low, total));
}
