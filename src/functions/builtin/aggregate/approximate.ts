import { literal } from '../../../plan/build.js';
import { isDatetime } from '../../../types/coercion.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  DOUBLE,
  INT,
  isNumeric,
  structType,
  type DataType,
} from '../../../types/data-type.js';
import { toExact, type Exact } from '../../../types/exact.js';
import { isInterval } from '../../../types/interval.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { fold, valueOf } from '../../define-aggregates.js';
import { aggregate } from '../../define.js';
import { asCall } from '../../display.js';
import { mismatch } from '../../mismatch.js';
import { any, constant, double, exactly, family, int, integral, optional } from '../../parameters.js';
import { valueHasher } from '../misc/xxhash.js';
import { atShares, shares, sharesOf, typeForShares, type Shares } from './shares.js';
import { orElse, tupleOf } from './support.js';

const HASH_SEED = 42n;
const [FEWEST_BITS, MOST_BITS] = [4, 24];

/** Counts the empty registers while there are many, as Spark does, so that small counts are the same as its. */
function estimateDistinct(registers: Uint8Array): number {
  const size = registers.length;
  const empty = registers.reduce((count, rank) => count + Number(rank === 0), 0);
  const harmonic = registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
  const raw = ((0.7213 / (1 + 1.079 / size)) * size * size) / harmonic;
  return Math.round(empty > 0 && raw <= 2.5 * size ? size * Math.log(size / empty) : raw);
}

export const hyperLogLog = fold<Uint8Array, [Value]>('hyper_log_log', ({ argTypes: [type], settings }) => {
  const bits = settings[0] as number;
  const hash = valueHasher(type);
  return {
    start: () => new Uint8Array(2 ** bits),
    add(registers, value: Value) {
      const hashed = BigInt.asUintN(64, hash(value, HASH_SEED));
      const [high, low] = [Number(hashed >> 32n), Number(BigInt.asUintN(32, hashed))];
      const zeros = high << bits === 0 ? 32 - bits + Math.clz32(low) : Math.clz32(high << bits);
      registers[high >>> (32 - bits)] = Math.max(registers[high >>> (32 - bits)], zeros + 1);
      return registers;
    },
    merge: (registers, other) => registers.map((rank, at) => Math.max(rank, other[at])),
    finish: estimateDistinct,
  };
});

export const approxCountDistinct = aggregate({
  name: 'approx_count_distinct',
  args: [any, constant(optional(double, 0.05))],
  summary:
    'An estimate of the number of different values, by HyperLogLog. The second argument is its relative standard error.',
  examples: { 'approx_count_distinct(x) FROM VALUES (1), (1), (2) t(x)': '2' },
  display: (name, [value]) => asCall(name, [value]),
  expand([value, error], site) {
    const bits = Math.ceil(2 * Math.log2(1.106 / valueOf<number>(error)!));
    if (!(bits >= FEWEST_BITS && bits <= MOST_BITS)) {
      throw mismatch(
        'VALUE_OUT_OF_RANGE',
        'The error of `approx_count_distinct` must be from 0.0003 to 0.39.',
        site,
      );
    }
    return orElse(
      hyperLogLog.over([value], { dataType: BIGINT, stateType: BINARY, settings: [bits] }, site),
      0,
    );
  },
});

const isQuantity = (type: DataType): boolean => isNumeric(type) || isDatetime(type) || isInterval(type);
const quantity = family(
  'a number, a point in time or an interval',
  isQuantity,
  DOUBLE,
  ({ kind }) => kind === 'string',
);

/** Halving a level of `n` values misplaces a rank by at most one in `n`, and data of any size has few levels. */
const LEVEL_SIZE_PER_ACCURACY = 16;

/** A value of level `i` stands for 2^i values. A full level sends every second one up. */
export const quantileSketch = fold<Value[][], [Value]>(
  'quantile_sketch',
  ({ argTypes: [type], settings }) => {
    const [wanted, accuracy] = settings as [Shares, number];
    const compare = valueComparator(type);
    const add = (levels: Value[][], value: Value, level = 0): Value[][] => {
      while (levels.length <= level) levels.push([]);
      if (levels[level].push(value) < accuracy * LEVEL_SIZE_PER_ACCURACY) return levels;
      const full = levels[level].splice(0).sort(compare);
      for (let at = level % 2; at < full.length; at += 2) add(levels, full[at], level + 1);
      return levels;
    };
    return {
      start: (): Value[][] => [],
      add: (levels, value: Value) => add(levels, value),
      merge(levels, other) {
        other.forEach((values, level) => values.forEach((value) => add(levels, value, level)));
        return levels;
      },
      finish(levels) {
        const weighted = levels.flatMap((values, level) =>
          values.map((value) => ({ value, weight: 2 ** level })),
        );
        weighted.sort((a, b) => compare(a.value, b.value));
        let total = 0;
        const ends = weighted.map(({ weight }) => (total += weight));
        return atShares(
          wanted,
          (share) => weighted[ends.findIndex((end) => end >= Math.ceil(share * total))].value,
        );
      },
    };
  },
);

export const percentileApprox = aggregate({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  args: [quantity, shares, constant({ ...integral, fallback: literal(10_000, INT) })],
  summary:
    'One of the values, whose rank is within 1 / `accuracy` of a share of all. The accuracy is 10,000 by default.',
  examples: { 'percentile_approx(x, 0.5) FROM VALUES (1), (2), (4), (9) t(x)': '2' },
  expand([value, share, given], site) {
    const accuracy = valueOf<number>(given);
    if (accuracy === null)
      throw mismatch('UNEXPECTED_NULL', 'The accuracy of `percentile_approx` cannot be NULL.', site);
    if (accuracy <= 0 || accuracy >= 2 ** 31) {
      throw mismatch(
        'VALUE_OUT_OF_RANGE',
        `The accuracy of \`percentile_approx\` must be a positive INT, not ${accuracy}.`,
        site,
      );
    }
    const wanted = sharesOf('percentile_approx', share, site);
    const types = {
      dataType: typeForShares(wanted, value.dataType),
      stateType: arrayType(arrayType(value.dataType)),
    };
    return quantileSketch.over([value], { ...types, settings: [wanted, accuracy] }, site);
  },
});

type Bin = readonly [centre: number, height: number];

/** Ben-Haim and Tom-Tov's histogram: when there is a bin too many, the two nearest become one. */
export const streamingHistogram = fold<Bin[], [Exact]>(
  'streaming_histogram',
  ({ argTypes: [type], settings: [most] }) => {
    const centreOf = (centre: number): Exact => {
      if (type.kind === 'float' || type.kind === 'double')
        return type.kind === 'float' ? Math.fround(centre) : centre;
      return toExact(BigInt(type.kind === 'decimal' ? Math.round(centre) : Math.trunc(centre)));
    };
    const insert = (bins: Bin[], [centre, height]: Bin): Bin[] => {
      const at = bins.findLastIndex(([other]) => other <= centre);
      if (bins[at]?.[0] === centre) bins[at] = [centre, bins[at][1] + height];
      else bins.splice(at + 1, 0, [centre, height]);
      if (bins.length <= (most as number)) return bins;
      const gaps = bins.slice(1).map(([next], left) => next - bins[left][0]);
      const left = gaps.reduce((least, gap, index) => (gap < gaps[least] ? index : least), 0);
      const [[a, heightA], [b, heightB]] = bins.slice(left, left + 2);
      const total = heightA + heightB;
      bins.splice(left, 2, [a * (heightA / total) + (b / total) * heightB, total]);
      return bins;
    };
    return {
      start: (): Bin[] => [],
      add: (bins, value: Exact) => insert(bins, [Number(value), 1]),
      merge: (bins, other) => other.reduce(insert, bins),
      finish: (bins) => bins.map(([centre, height]) => [centreOf(centre), height]),
    };
  },
);

export const histogramNumeric = aggregate({
  name: 'histogram_numeric',
  args: [quantity, constant(exactly(int))],
  summary: 'An approximate histogram of at most `n` bins, each with its centre `x` and its height `y`.',
  examples: {
    'histogram_numeric(x, 2) FROM VALUES (1), (3), (10) t(x)': '[{"x":2,"y":2.0},{"x":10,"y":1.0}]',
  },
  expand([value, count], site) {
    const bins = valueOf<number>(count);
    if (bins === null) throw mismatch('UNEXPECTED_NULL', 'The number of bins cannot be NULL.', site);
    if (bins < 2)
      throw mismatch('VALUE_OUT_OF_RANGE', `A histogram needs at least 2 bins, not ${bins}.`, site);
    const dataType = arrayType(
      structType([
        ['x', value.dataType],
        ['y', DOUBLE],
      ]),
    );
    return streamingHistogram.over(
      [value],
      { dataType, stateType: arrayType(tupleOf([DOUBLE, DOUBLE])), settings: [bins] },
      site,
    );
  },
});
