import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import type { Kind } from '../tokens.js';
import { action, call, node, position } from './actions.js';
import { argumentList } from './calls.js';
import { literal, startsText, text } from './literals.js';
import { endsItem, opensQuery, pastGroup } from './lookahead.js';
import { value } from './operators.js';
import { itemsOf } from './parameters.js';
import { rowValues } from './primaries.js';
import { nestedExpression, nestedQuery, nestedValue } from './recursion.js';
import {
  acceptOneOf,
  at,
  choice,
  commaList,
  consume,
  consumeOneOf,
  either,
  isAt,
  kindAt,
  optional,
  parenthesized,
} from './steps.js';

/** Makes a predicate's node from the value before it, whose text begins at `start`. */
type Predicate = (start: number, subject: UnresolvedExpression) => UnresolvedExpression;

const NEGATABLE = new Set<Kind>(['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP']);
const QUANTIFIERS = ['ANY', 'SOME', 'ALL'] as const;

function applying(name: string, ...others: UnresolvedExpression[]): Predicate {
  return (start, subject) => call(start, name, [subject, ...others]);
}

function negated(predicate: Predicate): Predicate {
  return (start, subject) => call(start, 'not', [predicate(start, subject)]);
}

function between(): Predicate {
  consume('BETWEEN');
  const lower = nestedValue();
  consume('AND');
  return applying('between', lower, nestedValue());
}

function membership(): Predicate {
  consume('IN');
  return either<Predicate>(
    // Spark reads IN ((SELECT ...)) as a list that holds one scalar subquery.
    () => opensQuery(1) && !(isAt(2, '(') && pastGroup(2) + 1 === pastGroup(1)),
    () => {
      const plan = parenthesized(nestedQuery);
      return (start, subject) =>
        node(start, () => ({ kind: 'InSubquery', values: rowValues(subject), plan }));
    },
    () => {
      const list = parenthesized(() => commaList(nestedExpression));
      return (start, subject) => node(start, () => inList(subject, list));
    },
  );
}

/** A parameter that is an array and the whole list gives its items, and those give rows for `(a, b) IN`. */
function inList(subject: UnresolvedExpression, list: UnresolvedExpression[]): UnresolvedExpression {
  const items = list.length === 1 ? itemsOf(list[0]) : list;
  if (items.length === 0) return { kind: 'Literal', value: false, dataType: BOOLEAN };
  const areRows = items[0] !== list[0] && rowValues(subject).length > 1;
  const asRow = (item: UnresolvedExpression): UnresolvedExpression =>
    item.kind === 'Function' && item.name === 'array' ? { ...item, name: '(,)' } : item;
  return {
    kind: 'Function',
    name: 'in',
    isSyntax: true,
    args: [subject].concat(areRows ? items.map(asRow) : items),
  };
}

function escapeClause(): UnresolvedExpression {
  consume('ESCAPE');
  const start = position();
  const character = text();
  return action(start, () => {
    if (character.length === 1) return literal(start, character, STRING);
    throw new SparkError('INVALID_ESC', 'ESCAPE takes a string of exactly one character.');
  });
}

function like(): Predicate {
  const name = consumeOneOf(['LIKE', 'ILIKE']).toLowerCase();
  const pattern = nestedValue();
  const escape = optional(() => at('ESCAPE') && startsText(2), escapeClause);
  return escape ? applying(name, pattern, escape) : applying(name, pattern);
}

function atQuantifiedLike(offset: number): boolean {
  const isLike = isAt(offset, 'LIKE') || isAt(offset, 'ILIKE');
  return isLike && QUANTIFIERS.some((quantifier) => isAt(offset + 1, quantifier, '('));
}

/** Its NOT applies to each pattern, not to the whole. */
function quantifiedLike(not: boolean): Predicate {
  const ignoresCase = consumeOneOf(['LIKE', 'ILIKE']) === 'ILIKE';
  const all = consumeOneOf(QUANTIFIERS) === 'ALL';
  const patterns = parenthesized(() => argumentList(nestedExpression));
  return (start, subject) => {
    if (patterns.length === 0) throw new SparkError('_LEGACY_ERROR_TEMP_0064', 'Give at least one pattern.');
    if (patterns.every((pattern) => pattern.kind === 'Literal' && pattern.dataType.kind === 'string')) {
      const args = [subject, ...patterns].map((arg) => (ignoresCase ? call(start, 'lower', [arg]) : arg));
      return call(start, `${not ? 'not' : ''}like${all ? 'all' : 'any'}`, args);
    }
    const tests = patterns.map((pattern) => {
      const test = applying(ignoresCase ? 'ilike' : 'like', pattern);
      return (not ? negated(test) : test)(start, subject);
    });
    return tests.length === 1 ? tests[0] : call(start, all ? 'and' : 'or', tests);
  };
}

function acceptNot(): boolean {
  const start = position();
  const written = acceptOneOf('NOT', '!');
  return action(start, () => {
    if (written !== '!') return written === 'NOT';
    throw new SparkError('SYNTAX_DISCONTINUED.BANG_EQUALS_NOT', '`!` cannot stand for NOT here. Write NOT.');
  });
}

function regularExpression(): Predicate {
  consumeOneOf(['RLIKE', 'REGEXP']);
  return applying('rlike', nestedValue());
}

const negatable = choice('negatable', 'a predicate', [between, membership, like, regularExpression]);

/** What can follow IS, and the predicate that each of IS and IS NOT then means. */
const isTest = choice<{ is: Predicate; isNot: Predicate }>('isTest', 'NULL, TRUE, FALSE or DISTINCT FROM', [
  () => {
    consumeOneOf(['NULL', 'UNKNOWN']);
    return { is: applying('isnull'), isNot: applying('isnotnull') };
  },
  () => {
    const is = applying('<=>', literal(position(), consumeOneOf(['TRUE', 'FALSE']) === 'TRUE', BOOLEAN));
    return { is, isNot: negated(is) };
  },
  () => {
    consume('DISTINCT');
    consume('FROM');
    const isNot = applying('<=>', nestedValue());
    return { is: negated(isNot), isNot };
  },
]);

const predicate = choice<Predicate>('predicate', 'a predicate', [
  () => {
    consume('IS');
    const not = acceptNot();
    const test = isTest();
    return not ? test.isNot : test.is;
  },
  () => {
    const not = acceptNot();
    return either(
      () => atQuantifiedLike(1),
      () => quantifiedLike(not),
      () => (not ? negated(negatable()) : negatable()),
    );
  },
]);

function atPredicate(): boolean {
  const kind = kindAt();
  if (kind === 'NOT' || kind === '!') return NEGATABLE.has(kindAt(2));
  return (kind === 'IS' || NEGATABLE.has(kind)) && !endsItem(2);
}

/** A value, and at most one test of it. */
export function predicated(): UnresolvedExpression {
  const start = position();
  const subject = value();
  const test = optional(atPredicate, predicate);
  return action(start, () => (test ? test(start, subject) : subject));
}
