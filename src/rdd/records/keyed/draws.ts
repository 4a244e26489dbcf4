/** Draws from discrete distributions, in time that grows with their standard deviation. */
import type { Random } from '../random.js';

const NEGLIGIBLE = 1e-18;

/** `ratio(k)` is P(k + 1) / P(k). Weights are relative to that of the mode, so none underflows. */
function drawAround(
  random: Random,
  mode: number,
  least: number,
  most: number,
  ratio: (k: number) => number,
): number {
  let total = 1;
  let first = mode;
  let weight = 1;
  for (let k = mode, above = 1; k < most && above > NEGLIGIBLE; k++) total += above *= ratio(k);
  for (; first > least && weight > NEGLIGIBLE; first--) total += weight /= ratio(first - 1);
  let drawn = first;
  for (let left = random.next() * total - weight; left >= 0 && drawn < most; left -= weight)
    weight *= ratio(drawn++);
  return drawn;
}

/** How many of `draws` from `all` records fall among `some` of them. */
export function drawsAmong(
  random: Random,
  draws: number,
  some: number,
  all: number,
  withReplacement: boolean,
): number {
  if (draws === 0 || some === 0) return 0;
  if (some >= all) return draws;
  const others = all - some;
  if (withReplacement) {
    const mode = Math.floor(((draws + 1) * some) / all);
    return drawAround(random, mode, 0, draws, (k) => ((draws - k) * some) / ((k + 1) * others));
  }
  if (some === 1) return random.below(all) < draws ? 1 : 0;
  const mode = Math.floor(((draws + 1) * (some + 1)) / (all + 2));
  const ratio = (k: number): number => ((some - k) * (draws - k)) / ((k + 1) * (others - draws + k + 1));
  return drawAround(random, mode, Math.max(0, draws - others), Math.min(draws, some), ratio);
}
