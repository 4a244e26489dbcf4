import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { arrayType, BIGINT, DOUBLE, isNumeric } from '../../../types/data-type.js';
import { toExact, type Exact } from '../../../types/exact.js';
import { isInterval } from '../../../types/interval.js';
import { compareDoubles } from '../../../types/ordering.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { aggregate, type Documented } from '../../define.js';
import { asCall } from '../../display.js';
import { family, integral } from '../../parameters.js';
import { applySignatures } from '../../signature.js';
import { atShares, shares, sharesOf, typeForShares, type Shares } from './shares.js';
import { orderedValue, tupleOf, withinGroupName } from './support.js';

const measure = family(
  'a number or an interval',
  (type) => isNumeric(type) || isInterval(type),
  DOUBLE,
  ({ kind }) => kind === 'string',
);

type Counts = Map<number, number>;

function addCount(counts: Counts, value: Exact, frequency: Exact): Counts {
  if (frequency < 0)
    throw new SparkError(
      'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
      `A frequency cannot be negative, as ${frequency} is.`,
    );
  return frequency > 0
    ? counts.set(Number(value), (counts.get(Number(value)) ?? 0) + Number(frequency))
    : counts;
}

/** Gives the value at a position from 0, among all values in order with their repeats. */
function ranked(counts: Counts, isDescending: boolean): { total: number; at(position: number): number } {
  const values = [...counts.keys()].sort((a, b) =>
    isDescending ? compareDoubles(b, a) : compareDoubles(a, b),
  );
  let total = 0;
  const ends = values.map((value) => (total += counts.get(value)!));
  return { total, at: (position) => values[ends.findIndex((end) => end > position)] };
}

export const percentiles = fold<Counts, [Exact, Exact], [number, number][]>(
  'percentiles',
  ({ argTypes: [type], settings }) => {
    const [wanted, isDescending, isDiscrete] = settings as [Shares, boolean, boolean];
    const fit = (value: number): Exact => (isInterval(type) ? toExact(BigInt(Math.trunc(value))) : value);
    return {
      start: (): Counts => new Map(),
      add: addCount,
      save: (counts) => [...counts],
      merge: (counts, saved: [number, number][]) =>
        saved.reduce((all, entry) => addCount(all, ...entry), counts),
      finish(counts) {
        if (counts.size === 0) return null;
        const { total, at } = ranked(counts, isDescending);
        return atShares(wanted, (share) => {
          if (isDiscrete) return fit(at(Math.max(0, Math.ceil(total * share) - 1)));
          const position = (total - 1) * share;
          const [low, high] = [Math.floor(position), Math.ceil(position)];
          const [below, above] = [at(low), at(high)];
          return fit(below === above ? below : (high - position) * below + (position - low) * above);
        });
      },
    };
  },
);

const ONCE = literal(1, BIGINT);

function percentileOf(
  value: Expression,
  frequency: Expression,
  settings: [Shares, boolean, boolean],
  site: CallSite,
): Expression {
  const own = value.dataType;
  const whole =
    own.kind === 'yearMonthInterval'
      ? ({ ...own, start: 'year', end: 'month' } as const)
      : own.kind === 'dayTimeInterval'
        ? ({ ...own, start: 'day', end: 'second' } as const)
        : DOUBLE;
  const args = [isInterval(own) ? value : castTo(value, DOUBLE, site), frequency];
  const stateType = arrayType(tupleOf([DOUBLE, DOUBLE]));
  return percentiles.over(args, { dataType: typeForShares(settings[0], whole), stateType, settings }, site);
}

export const percentile = aggregate({
  name: 'percentile',
  args: [measure, shares, { ...integral, fallback: ONCE }],
  summary:
    'The exact value below which a share of the values lies, interpolated. It takes an array of shares too, and how often each value counts.',
  examples: { 'percentile(x, array(0.25, 0.5)) FROM VALUES (0), (10) t(x)': '[2.5,5.0]' },
  expand: ([value, share, frequency], site) =>
    percentileOf(value, frequency, [sharesOf('percentile', share, site), false, false], site),
});

export const median = aggregate({
  name: 'median',
  args: [measure],
  summary: 'The middle value, or the mean of the two in the middle.',
  examples: { 'median(x) FROM VALUES (1), (2), (4), (9) t(x)': '3.0' },
  expand: ([value], site) => percentileOf(value, ONCE, [0.5, false, false], site),
});

function inverseDistribution(about: Documented, isDiscrete: boolean): FunctionDeclaration {
  return aggregate({
    ...about,
    args: [shares],
    takes: ['withinGroup'],
    display: (name, args, _, site) =>
      asCall(name, args) +
      (site?.withinGroup ? withinGroupName(site.orderNames![0], !site.withinGroup[0].ascending) : ''),
    expand([share], site) {
      const { child, ascending } = orderedValue(about.name, site);
      const build = ([value]: readonly Expression[]): Expression =>
        percentileOf(value, ONCE, [sharesOf(about.name, share, site), !ascending, isDiscrete], site);
      return applySignatures(about.name, [{ parameters: [measure], build }], [child], site);
    },
  });
}

export const percentileCont = inverseDistribution(
  {
    name: 'percentile_cont',
    summary: '`percentile` of the sort key of WITHIN GROUP.',
    examples: { 'percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) FROM VALUES (0), (10) t(x)': '7.5' },
  },
  false,
);

export const percentileDisc = inverseDistribution(
  {
    name: 'percentile_disc',
    summary: 'The first value, in the order of WITHIN GROUP, at which a share of the values is reached.',
    examples: { 'percentile_disc(0.5) WITHIN GROUP (ORDER BY x) FROM VALUES (0), (10) t(x)': '0.0' },
  },
  true,
);
