import { SparkError, unsupported } from '../../../common/errors.js';
import type { ColumnDefinition, PartitionSpec, Properties } from '../../../plan/statements.js';
import { text } from '../literals.js';
import { dottedName, firstRepeated, standaloneName } from '../names.js';
import { nestedExpression } from '../recursion.js';
import { accept, at, commaList, consume, parenthesized } from '../steps.js';
import { declaredType } from '../types.js';
import { acceptWords, hasWords, refuseWords, wordAt, withText } from './words.js';

/** Parsers of what follows each phrase. */
type Clauses = Readonly<Record<string, () => unknown>>;

/** Reads clauses that may come in any order, each at most once. */
export function anyOrder<Known extends Clauses>(
  known: Known,
): { [Phrase in keyof Known]?: ReturnType<Known[Phrase]> } {
  const found: Record<string, unknown> = {};
  for (let phrase; (phrase = acceptWords(...Object.keys(known)));) {
    if (phrase in found) throw new SparkError('DUPLICATE_CLAUSES', `${phrase} is given twice. Remove one.`);
    found[phrase] = known[phrase]();
  }
  return found as ReturnType<typeof anyOrder<Known>>;
}

export function propertyKey(): string {
  return at('Name') ? dottedName() : text();
}

function propertyValue(): string {
  if (at('Number')) return consume('Number').image;
  if (accept('-')) return `-${consume('Number').image}`;
  return acceptWords('TRUE', 'FALSE')?.toLowerCase() ?? text();
}

function property(): [string, string] {
  const key = propertyKey();
  accept('=');
  return [key, propertyValue()];
}

export function properties(keyOf = (key: string) => key): Properties {
  const entries = parenthesized(() => commaList(property));
  const repeated = firstRepeated(entries.map(([key]) => keyOf(key)));
  if (repeated === undefined) return Object.fromEntries(entries);
  throw new SparkError('DUPLICATE_KEY', `The key \`${repeated}\` is given twice. Remove one.`);
}

/** The options of a data source, of which `path` is no option but its place. */
export function sourceOptions(): { path?: string; options: Properties } {
  const entries = Object.entries(properties((key) => key.toLowerCase()));
  const path = entries.find(([key]) => key.toLowerCase() === 'path');
  return { path: path?.[1], options: Object.fromEntries(entries.filter((entry) => entry !== path)) };
}

export function columnType(): Pick<ColumnDefinition, 'dataType' | 'limit'> {
  const [type, written] = withText(declaredType);
  if (/<.*\b(?:var)?char(?:acter)?\s*\(/is.test(written)) {
    throw unsupported('CHAR and VARCHAR inside the arrays, maps and structs of a table', 'Use STRING.');
  }
  return type;
}

export function defaultText(): string {
  return withText(nestedExpression)[1];
}

export function columnDefinition(): ColumnDefinition {
  const name = standaloneName();
  const type = columnType();
  const clauses = anyOrder({ 'NOT NULL': () => true, DEFAULT: defaultText, COMMENT: text });
  refuseWords('columns with', 'GENERATED', 'CONSTRAINT', 'CHECK', 'PRIMARY KEY', 'UNIQUE', 'REFERENCES');
  return {
    name,
    ...type,
    nullable: !clauses['NOT NULL'],
    default: clauses.DEFAULT,
    comment: clauses.COMMENT,
  };
}

export function atPartitionSpec(): boolean {
  return wordAt() === 'PARTITION' && at('Name', '(');
}

/** Empty where there is no PARTITION clause. */
export function partitionSpec(): PartitionSpec {
  if (!atPartitionSpec()) return [];
  hasWords('PARTITION');
  return parenthesized(() =>
    commaList(() => ({ column: standaloneName(), value: accept('=') ? nestedExpression() : undefined })),
  );
}
