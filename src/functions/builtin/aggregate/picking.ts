/** Aggregates that give one of their rows' values. */
import { valueIdentity } from '../../../columnar/key-bytes.js';
import { SparkError } from '../../../common/errors.js';
import { FALSE } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { isConstant, isNullable } from '../../../plan/expression-properties.js';
import { isOrderable } from '../../../types/coercion.js';
import { arrayType, BIGINT } from '../../../types/data-type.js';
import { compareStrings, valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { accumulate, fold, valueOf } from '../../define-aggregates.js';
import { aggregate, expansion, internal, type Documented } from '../../define.js';
import { asCall } from '../../display.js';
import { describeTypes, mismatch, notConstant } from '../../mismatch.js';
import { any, boolean, constant, exactly, nullable, optional, variadic } from '../../parameters.js';
import { groupError, orderedValue, tupleOf, withinGroupName } from './support.js';

/** Accumulators skip nulls, so a value that counts even when it is null travels in one of these. */
export const boxed = internal({
  name: 'boxed',
  args: [variadic(nullable(any))],
  returns: ({ argTypes }) => tupleOf(argTypes),
  apply: (...values) => values,
});

export const edgeValue = fold<Value, [Value]>('edge_value', ({ settings: [isLast, isBoxed] }) => {
  const choose = (held: Value, value: Value): Value => (isLast || held === null ? value : held);
  return {
    start: (): Value => null,
    add: choose,
    merge: choose,
    finish: (held) => (isBoxed ? (held as Value[])[0] : held),
  };
});

function edge(about: Documented, isLast: boolean): FunctionDeclaration {
  return aggregate({
    ...about,
    args: [any, constant(exactly(optional(boolean, false)))],
    takes: ['ignoreNulls'],
    display: (name, [value], _, site) =>
      asCall(site?.ignoreNulls && name !== 'any_value' ? about.name : name, [value]),
    expand([value, flag], site) {
      const isBoxed = !(site.ignoreNulls || valueOf(flag)) && isNullable(value);
      if (!isLast && !isBoxed) return accumulate('any', [value], value.dataType, site);
      const arg = isBoxed ? boxed.resolve([value], site) : value;
      return edgeValue.over(
        [arg],
        { dataType: value.dataType, stateType: arg.dataType, settings: [isLast, isBoxed] },
        site,
      );
    },
  });
}

export const first = edge(
  {
    name: 'first',
    aliases: ['first_value', 'any_value'],
    summary:
      'The value in the first row. With a second argument of true, or IGNORE NULLS, the first that is not NULL.',
    examples: {
      'first(x) FROM VALUES (NULL), (4) t(x)': 'NULL',
      'any_value(x, true) FROM VALUES (NULL), (4) t(x)': '4',
    },
  },
  false,
);

export const last = edge(
  {
    name: 'last',
    aliases: ['last_value'],
    summary: 'Like `first`, from the other end.',
    examples: { 'last(x) IGNORE NULLS FROM VALUES (1), (4), (NULL) t(x)': '4' },
  },
  true,
);

type Candidate = readonly [box: Value, key: Value] | null;

export const extremeBy = fold<Candidate, [Value, Value]>('extreme_by', ({ argTypes, settings: [sign] }) => {
  const compare = valueComparator(argTypes[1]);
  const add = (held: Candidate, box: Value, key: Value): Candidate =>
    held && (sign as number) * compare(held[1], key) > 0 ? held : [box, key];
  return {
    start: (): Candidate => null,
    add,
    merge: (held, other) => add(held, ...other!),
    finish: (held) => (held![0] as Value[])[0],
  };
});

function checkOrderable(name: string, key: Expression, site: CallSite): void {
  if (isOrderable(key.dataType)) return;
  throw mismatch(
    'INVALID_ORDERING_TYPE',
    `\`${name}\` cannot order values of type ${describeTypes(key)}.`,
    site,
  );
}

function extreme(about: Documented, sign: 1 | -1): FunctionDeclaration {
  return aggregate({
    ...about,
    args: [any, any],
    expand([value, key], site) {
      checkOrderable(about.name, key, site);
      const args = [boxed.resolve([value], site), key];
      const stateType = tupleOf(args.map(({ dataType }) => dataType));
      return extremeBy.over(args, { dataType: value.dataType, stateType, settings: [sign] }, site);
    },
  });
}

export const maxBy = extreme(
  {
    name: 'max_by',
    summary: 'The first argument, in the row where the second is greatest.',
    examples: { "max_by(name, n) FROM VALUES ('a', 2), ('b', 1) t(name, n)": 'a' },
  },
  1,
);

export const minBy = extreme(
  {
    name: 'min_by',
    summary: 'The first argument, in the row where the second is least.',
    examples: { "min_by(name, n) FROM VALUES ('a', 2), ('b', 1) t(name, n)": 'b' },
  },
  -1,
);

type Tally = [value: Value, count: number];

/** `preference` is -1 for the least of the most frequent values, 1 for the greatest, and 0 for any. */
export const mostFrequent = fold<Map<unknown, Tally>, [Value], Tally[]>(
  'most_frequent',
  ({ dataType, settings: [preference] }) => {
    const identity = valueIdentity(dataType);
    const compare = isOrderable(dataType)
      ? valueComparator(dataType)
      : (a: Value, b: Value) => compareStrings(identity(a) as string, identity(b) as string);
    const add = (tallies: Map<unknown, Tally>, value: Value, count = 1): Map<unknown, Tally> => {
      const key = identity(value);
      const tally = tallies.get(key);
      if (tally) tally[1] += count;
      else tallies.set(key, [value, count]);
      return tallies;
    };
    const better = (a: Tally, b: Tally): Tally =>
      (b[1] - a[1] || (preference as number) * compare(b[0], a[0])) > 0 ? b : a;
    return {
      start: () => new Map<unknown, Tally>(),
      add: (tallies, value: Value) => add(tallies, value),
      save: (tallies) => [...tallies.values()],
      merge: (tallies, saved: Tally[]) =>
        saved.reduce((all, [value, count]) => add(all, value, count), tallies),
      finish: (tallies) => [...tallies.values()].reduce(better)[0],
    };
  },
);

function modeOf(value: Expression, preference: number, site: CallSite): Expression {
  const { dataType } = value;
  return mostFrequent.over(
    [value],
    { dataType, stateType: arrayType(tupleOf([dataType, BIGINT])), settings: [preference] },
    site,
  );
}

export const mode = aggregate({
  name: 'mode',
  takes: ['withinGroup'],
  summary:
    'The most frequent value. Among several, the least if the second argument is true, or the first by WITHIN GROUP.',
  examples: {
    'mode(x, true) FROM VALUES (2), (1), (2), (1), (0) t(x)': '1',
    'mode() WITHIN GROUP (ORDER BY x DESC) FROM VALUES (1), (2) t(x)': '2',
  },
  // Spark's name gives the order in which the last of the candidates wins.
  display(_, [value, isLeast], __, site) {
    if (site?.withinGroup)
      return `mode()${withinGroupName(site.orderNames![0], site.withinGroup[0].ascending)}`;
    return isLeast === 'true' ? `mode()${withinGroupName(value, true)}` : `mode(${value})`;
  },
  overloads: [
    expansion({
      args: [any, { ...any, expected: 'BOOLEAN', fallback: FALSE }],
      expand([value, flag], site) {
        if (!isConstant(flag)) throw notConstant('mode', 'second argument', 'BOOLEAN', site);
        const isLeast = site.evaluate!(flag);
        if (isLeast === null)
          throw mismatch('UNEXPECTED_NULL', 'The second argument of `mode` cannot be NULL.', site);
        if (typeof isLeast !== 'boolean')
          throw new SparkError(
            'UNEXPECTED_INPUT_TYPE',
            'The second argument of `mode` must be true or false.',
          );
        if (site.distinct) throw groupError('DISTINCT_UNSUPPORTED', '`mode` cannot have DISTINCT.', site);
        if (!site.withinGroup) return modeOf(value, isLeast ? -1 : 0, site);
        throw groupError(
          'WRONG_NUM_ORDERINGS',
          '`mode` takes an argument or WITHIN GROUP, but not both.',
          site,
        );
      },
    }),
    expansion({
      args: [],
      expand(_, site) {
        const { child, ascending } = orderedValue('mode', site);
        return modeOf(child, ascending ? -1 : 1, site);
      },
    }),
  ],
});
