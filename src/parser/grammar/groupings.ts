import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { node, position, reject } from './actions.js';
import { argumentList } from './calls.js';
import { opensQuery, pastGroup } from './lookahead.js';
import { nestedGroupingSets, nestedNamedExpression } from './recursion.js';
import { asKey, key } from './sort-items.js';
import {
  at,
  commaList,
  consume,
  consumeOneOf,
  either,
  isAt,
  optional,
  parenthesized,
  rule,
} from './steps.js';

type Groupings = UnresolvedExpression[];

const groupingSet = rule('groupingSet', (): Groupings =>
  either(
    () => at('(') && !opensQuery(1) && (isAt(pastGroup(1), ',') || isAt(pastGroup(1), ')')),
    () => parenthesized(() => argumentList(key)),
    () => [key()],
  ),
);

function rollupOrCube(): 'rollup' | 'cube' {
  return consumeOneOf(['ROLLUP', 'CUBE']) === 'ROLLUP' ? 'rollup' : 'cube';
}

function atGroupingSets(): boolean {
  return at('ROLLUP', '(') || at('CUBE', '(') || at('GROUPING', 'SETS');
}

function listedSets(element: () => Groupings): Groupings[] {
  consume('GROUPING');
  consume('SETS');
  return parenthesized(() => commaList(element));
}

const groupingSets = rule('groupingSets', (): UnresolvedExpression => {
  const start = position();
  return either<UnresolvedExpression>(
    () => at('GROUPING'),
    () => {
      const sets = listedSets(() => either(atGroupingSets, () => [nestedGroupingSets()], groupingSet));
      return node(start, () => ({ kind: 'GroupingSets', form: 'sets', sets }));
    },
    () => {
      const form = rollupOrCube();
      const sets = parenthesized(() => commaList(groupingSet));
      return node(start, () => {
        if (sets.every((set) => set.length > 0)) return { kind: 'GroupingSets', form, sets };
        const reason = `${form.toUpperCase()} has the empty set already. Remove the ().`;
        throw new SparkError('_LEGACY_ERROR_TEMP_0051', reason);
      });
    },
  );
});

function plainKey(): UnresolvedExpression {
  reject(
    () => at('WITH', 'ROLLUP') || at('WITH', 'CUBE'),
    'PARSE_SYNTAX_ERROR',
    'Name the keys before WITH.',
  );
  return asKey(nestedNamedExpression());
}

export const groupBy = rule('groupBy', (): Groupings => {
  consume('GROUP');
  consume('BY');
  const start = position();
  const keys = commaList(() => either(atGroupingSets, groupingSets, () => plainKey()));
  const arePlain = (): boolean => keys.every(({ kind }) => kind !== 'GroupingSets');
  const suffixed = optional(
    () => (at('WITH') || at('GROUPING', 'SETS')) && arePlain(),
    () =>
      either<UnresolvedExpression>(
        () => at('WITH'),
        () => {
          consume('WITH');
          const form = rollupOrCube();
          return node(start, () => ({ kind: 'GroupingSets', form, sets: keys.map((one) => [one]) }));
        },
        () => {
          const sets = listedSets(groupingSet);
          return node(start, () => ({ kind: 'GroupingSets', form: 'sets', sets, declared: keys }));
        },
      ),
  );
  return suffixed ? [suffixed] : keys;
});
