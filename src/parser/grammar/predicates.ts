import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import type { Kind } from '../tokens.js';
import { action, call, type Features, node, position, refuse } from './actions.js';
import { literal, startsText, text } from './literals.js';
import { endsItem, opensQuery, pastGroup } from './lookahead.js';
import { value } from './operators.js';
import { rowValues } from './primaries.js';
import { nestedExpression, nestedQuery, nestedValue } from './recursion.js';
import {
  accept,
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
const QUANTIFIED: Features = { ANY: 'LIKE ANY', SOME: 'LIKE SOME', ALL: 'LIKE ALL' };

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
      return (start, subject) => call(start, 'in', [subject, ...list]);
    },
  );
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
  refuse(QUANTIFIED, () => isAt(2, '('));
  const pattern = nestedValue();
  const escape = optional(() => at('ESCAPE') && startsText(2), escapeClause);
  return escape ? applying(name, pattern, escape) : applying(name, pattern);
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
    const not = accept('NOT');
    const test = isTest();
    return not ? test.isNot : test.is;
  },
  () => {
    const not = accept('NOT');
    const plain = negatable();
    return not ? negated(plain) : plain;
  },
]);

function atPredicate(): boolean {
  const kind = kindAt();
  if (kind === 'NOT') return NEGATABLE.has(kindAt(2));
  return (kind === 'IS' || NEGATABLE.has(kind)) && !endsItem(2);
}

/** A value, and at most one test of it. */
export function predicated(): UnresolvedExpression {
  const start = position();
  const subject = value();
  const test = optional(atPredicate, predicate);
  return action(start, () => (test ? test(start, subject) : subject));
}
