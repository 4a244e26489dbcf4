import { addExact, type Exact } from '../../../types/exact.js';
import { clampToLong } from '../../../types/integer.js';
import { saturateToLong } from '../../cast/to-integer.js';
import { noCommonType } from '../../coerce.js';
import { scalar } from '../../define.js';
import { bigint, double, interval, oneOf } from '../../parameters.js';

const point = oneOf(double, interval);

function bucketOf(value: number, first: number, last: number, count: Exact): Exact | null {
  const afterLast = addExact(count, 1);
  if (count <= 0 || clampToLong(afterLast) !== afterLast) return null;
  if (Number.isNaN(value) || first === last || !Number.isFinite(first) || !Number.isFinite(last)) return null;
  const ascends = first < last;
  if (ascends ? value < first : value > first) return 0;
  if (ascends ? value >= last : value <= last) return afterLast;
  return clampToLong(addExact(saturateToLong((Number(count) * (value - first)) / (last - first)), 1));
}

export const widthBucket = scalar({
  name: 'width_bucket',
  args: [point, point, point, bigint],
  returns: bigint,
  addsNulls: true,
  summary:
    'Cuts the range from the second argument to the third into `n` equal buckets, and gives the one that holds the first argument: from 1 to `n`, or 0 and `n + 1` outside.',
  examples: { 'width_bucket(35, 0, 100, 10)': '4', 'width_bucket(100, 0, 100, 10)': '11' },
  coerce(args, site) {
    const points = args.slice(0, 3);
    const kinds = points.map(({ dataType }) => (interval.takes(dataType) ? dataType.kind : 'double'));
    if (new Set(kinds).size > 1) throw noCommonType(points, site, 'value and the bounds of `width_bucket`');
    return args;
  },
  apply: (value, first, last, count) => bucketOf(Number(value), Number(first), Number(last), count),
});
