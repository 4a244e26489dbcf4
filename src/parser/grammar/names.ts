import { SparkError } from '../../common/errors.js';
import { nameOf } from '../tokens.js';
import { action, position, refuse } from './actions.js';
import { endsItem } from './lookahead.js';
import { at, commaList, consume, isAt, optional, parenthesized, peek, rule, separated } from './steps.js';

const COMPUTED_NAMES = { IDENTIFIER: 'IDENTIFIER with anything but strings and parameters joined by ||' };

export function identifier(): string {
  refuse(COMPUTED_NAMES, () => isAt(2, '(') && !isAt(3, 'Name', ','));
  return nameOf(consume('Name'));
}

/** A name in a place where no expression can stand, so that a `-` after it was meant as part of it. */
export const standaloneName = rule('standaloneName', () => {
  const start = position();
  const name = identifier();
  return action(start, () => {
    if (!at('-', 'Name')) return name;
    throw new SparkError(
      'INVALID_IDENTIFIER',
      `A name with a hyphen needs backquotes, as in \`${name}-${peek(2).image}\`.`,
    );
  });
});

/** The AS before an alias. With nothing after it, it is the alias itself. */
export function acceptAs(): void {
  optional(
    () => at('AS') && !endsItem(2),
    () => consume('AS'),
  );
}

/** The dotted name of a table or a view. */
export const objectName = rule('objectName', () => separated('.', standaloneName));

/** A name of several parts as one text, as a function, a format or a property has. */
export function dottedName(): string {
  return separated('.', identifier).join('.');
}

export const nameList = rule('nameList', () => parenthesized(() => commaList(standaloneName)));

export function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
