import type { JoinType } from '../../plan/logical.js';
import { productOf } from '../lists.js';
import { type Bounds, type ColumnEstimate, combinations, type Source } from './column-estimate.js';

/** The two sides of one equality. */
export interface KeyEstimate {
  readonly left: ColumnEstimate;
  readonly right: ColumnEstimate;
}

export interface JoinInputs {
  readonly leftRows: number;
  readonly rightRows: number;
  readonly keys: readonly KeyEstimate[];
  /** The share of pairs with equal keys that meet the rest of the condition. */
  readonly residualFraction: number;
}

/** Statistics cannot show that every row has a match, and whoever asks for those without one expects some. */
const MIN_UNMATCHED = 0.1;

export function joinRows(joinType: JoinType, inputs: JoinInputs): number {
  const { leftRows } = inputs;
  switch (joinType) {
    case 'inner':
      return matchingPairs(inputs);
    case 'semi':
      return leftRows * matchedFraction(inputs);
    case 'anti':
      return leftRows * unmatchedFraction(inputs);
    case 'left':
      return Math.max(leftRows, matchingPairs(inputs) + leftRows * (1 - matchedFraction(inputs)));
    case 'right':
      return joinRows('left', mirrored(inputs));
    case 'full':
      return joinRows('left', inputs) + inputs.rightRows * (1 - matchedFraction(mirrored(inputs)));
    case 'mark':
    case 'single':
      return leftRows;
  }
}

export function mirrored({ leftRows, rightRows, keys, residualFraction }: JoinInputs): JoinInputs {
  const swapped = keys.map(({ left, right }) => ({ left: right, right: left }));
  return { leftRows: rightRows, rightRows: leftRows, keys: swapped, residualFraction };
}

function matchingPairs({ leftRows, rightRows, keys, residualFraction }: JoinInputs): number {
  return leftRows * rightRows * keyMatchFraction(keys) * residualFraction;
}

/** The share of left rows that have a match. */
export function matchedFraction({ rightRows, keys, residualFraction }: JoinInputs): number {
  if (rightRows === 0) return 0;
  const rightKeys = Math.min(rightRows, combinations(keys.map(({ right }) => right)));
  const withKey = Math.min(1, rightKeys * keyMatchFraction(keys));
  return withKey * (1 - (1 - residualFraction) ** (rightRows / rightKeys));
}

export function unmatchedFraction(inputs: JoinInputs): number {
  return Math.max(MIN_UNMATCHED, 1 - matchedFraction(inputs));
}

/** The chance that a pair of rows has equal keys. */
export function keyMatchFraction(keys: readonly KeyEstimate[]): number {
  if (keys.length === 0) return 1;
  const independent = productOf(keys, sharedDomain);
  const domain = keys.length === 1 ? independent : Math.min(independent, compositeDomain(keys));
  return productOf(keys, ({ left, right }) => (1 - left.nullFraction) * (1 - right.nullFraction)) / domain;
}

/**
 * How many values the two sides pick from: the side with fewer has some of the other's. Where the counts are mere
 * limits, the columns are taken for a key and a reference to it, so the lower limit holds for both.
 */
function sharedDomain({ left, right }: KeyEstimate): number {
  if (left.basis === 'matched' || right.basis === 'matched') return Math.max(left.distinct, right.distinct);
  const aimed = aimedDomain(left, right) ?? aimedDomain(right, left);
  if (aimed !== undefined) return aimed;
  const isVague = (column: ColumnEstimate, other: ColumnEstimate): boolean =>
    column.basis === 'limit' && (other.basis === 'limit' || !isWider(column, other));
  if (left.domain > right.domain) return isVague(left, right) ? right.domain : left.domain;
  return isVague(right, left) ? left.domain : right.domain;
}

/**
 * A calendar may span centuries, and the facts that refer to it a few years. A filter that leaves about as few of its
 * keys as the facts span is taken to ask for those, not for a random part of all.
 */
function aimedDomain(key: ColumnEstimate, reference: ColumnEstimate): number | undefined {
  if (key.domain <= reference.domain || !isWider(key, reference)) return undefined;
  const spanned = Math.max(reference.domain, (key.domain * spanOf(reference.bounds!)) / spanOf(key.bounds!));
  return key.distinct <= 2 * spanned ? Math.max(spanned, key.distinct) : undefined;
}

const spanOf = ({ min, max }: Bounds): number => max - min;

/** Whether the column clearly has values that the other lacks. */
function isWider({ bounds }: ColumnEstimate, { bounds: other }: ColumnEstimate): boolean {
  return !!bounds && !!other && spanOf(bounds) > 2 * spanOf(other);
}

/**
 * Columns that lie together in one table on either side are a composite key, whose parts are far from
 * independent: it has no more values than the table that it is the key of has rows.
 */
function compositeDomain(keys: readonly KeyEstimate[]): number {
  let least = Infinity;
  for (const leftSource of new Set(keys.flatMap(({ left }) => left.sources))) {
    for (const rightSource of new Set(keys.flatMap(({ right }) => right.sources))) {
      const isPart = ({ left, right }: KeyEstimate): boolean =>
        left.sources.includes(leftSource) && right.sources.includes(rightSource);
      const parts = keys.filter(isPart);
      if (parts.length < 2) continue;
      const together = Math.max(keyedRows(leftSource, rightSource, parts), ...parts.map(sharedDomain));
      least = Math.min(least, together * productOf(keys, (key) => (isPart(key) ? 1 : sharedDomain(key))));
    }
  }
  return least;
}

/** How much two counts of the same values may differ. */
const COUNTING_ERROR = 1.2;

/** The smaller table is taken to have the key, unless it lacks values that the larger one has. */
function keyedRows(left: Source, right: Source, parts: readonly KeyEstimate[]): number {
  const lacks = (smaller: ColumnEstimate, larger: ColumnEstimate): boolean =>
    larger.basis === 'counted' && larger.domain > smaller.domain * COUNTING_ERROR;
  const refersToLarger = parts.some((part) =>
    left.rows < right.rows ? lacks(part.left, part.right) : lacks(part.right, part.left),
  );
  return (refersToLarger ? Math.max : Math.min)(left.rows, right.rows);
}

/** Either column of an equality, in the rows where it holds. */
export function equated({ left, right }: KeyEstimate): ColumnEstimate {
  const narrower = right.domain < left.domain ? right : left;
  return {
    ...narrower,
    distinct: Math.min(left.distinct, right.distinct),
    nullFraction: 0,
    sources: [...left.sources, ...right.sources],
  };
}
