/** An estimate, and the range that holds the true value with probability `confidence`. */
export interface BoundedDouble {
  readonly mean: number;
  readonly confidence: number;
  readonly low: number;
  readonly high: number;
}

/** Beyond this many standard deviations a Poisson distribution has no weight that a double could show. */
const REACH = 12;

/** The values below which the shares `tail` and `1 - tail` of a Poisson distribution lie. */
function poissonRange(mean: number, tail: number): [low: number, high: number] {
  if (tail === 0) return [0, Infinity];
  const reach = Math.ceil(REACH * (Math.sqrt(mean) + 1));
  const first = Math.max(0, Math.floor(mean) - reach);
  // Each weight follows from the one before, and only their ratios matter.
  const below = [1];
  for (let value = first + 1, weight = 1; value <= mean + reach; value++) {
    weight *= mean / value;
    below.push(below[below.length - 1] + weight);
  }
  const quantile = (share: number): number =>
    first + below.findIndex((weight) => weight >= share * below[below.length - 1]);
  return [quantile(tail), quantile(1 - tail)];
}

/** The count of all partitions, given that the share `finished` of them hold `counted` records. */
export function estimateCount(counted: number, finished: number, confidence: number): BoundedDouble {
  if (finished === 1) return { mean: counted, confidence: 1, low: counted, high: counted };
  if (counted === 0) return { mean: 0, confidence: 0, low: 0, high: Infinity };
  const unseen = (counted * (1 - finished)) / finished;
  const [low, high] = poissonRange(unseen, (1 - confidence) / 2);
  return { mean: counted + unseen, confidence, low: counted + low, high: counted + high };
}
