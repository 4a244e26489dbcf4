import { SparkError } from '../../common/errors.js';
import { maskSecrets } from '../../common/redact.js';
import { didYouMean } from '../../common/suggest.js';
import { badOptions, type JdbcOptions } from './options.js';

/** A table or a subquery. */
export interface Relation {
  /** What follows FROM. */
  readonly sql: string;
  /** For plans and errors. A query's text is left out, as it may hold secrets. */
  readonly label: string;
  /** The parts of a table's name. A subquery has none. */
  readonly name?: readonly string[];
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function tableNamed(name: readonly string[]): Relation {
  return { sql: name.map(quoteName).join('.'), label: name.join('.'), name };
}

const PART = String.raw`"(?:[^"\0]|"")+"|\x60[^\x60\0]+\x60|\[[^\]\0]+\]|[\p{L}\p{M}\p{N}_$]+`;
const TABLE_NAME = new RegExp(String.raw`^(?:${PART})(?:\.(?:${PART})){0,2}$`, 'u');
const ALIAS_WITH_COLUMNS = /\)\s*(?:AS\s+)?(?:\w+|"[^"]+")\s*\([^()]*\)$/i;

/** Only a subquery is sent as it was written. A name is taken apart and quoted. */
export function relationOf({ dbtable, query }: JdbcOptions, fold: (identifier: string) => string): Relation {
  if ((dbtable === undefined) === (query === undefined)) {
    throw badOptions('The jdbc source needs one of the options `dbtable` and `query`, and not both.');
  }
  const text = (dbtable ?? query!).trim().replace(/(?<![\s;])[\s;]+$/, '');
  if (text === '') throw badOptions(`The option \`${query === undefined ? 'dbtable' : 'query'}\` is empty.`);
  // The line breaks end any comment at the end of the text.
  if (query !== undefined) return { sql: `(${text}\n) AS subquery`, label: 'the query' };
  if (text.startsWith('(')) {
    const hasAlias = !text.endsWith(')') || ALIAS_WITH_COLUMNS.test(text);
    return { sql: `${text}\n${hasAlias ? '' : 'AS subquery'}`, label: 'the query' };
  }
  if (!TABLE_NAME.test(text)) {
    throw badOptions(
      `'${maskSecrets(text)}' is no value for \`dbtable\`. Put an unusual name in double quotes, and a query in parentheses.`,
    );
  }
  const unquoted = (part: string): string =>
    part[0] === '"'
      ? part.slice(1, -1).replaceAll('""', '"')
      : /^[`[]/.test(part)
        ? part.slice(1, -1)
        : fold(part);
  return tableNamed(text.match(new RegExp(PART, 'gu'))!.map(unquoted));
}

export function sameName(a: string, b: string, caseSensitive: boolean): boolean {
  return caseSensitive ? a === b : a.toLowerCase() === b.toLowerCase();
}

/** The column that `user`, such as an option, means by a name. One of the very same spelling comes first. */
export function columnNamed<Column extends { readonly name: string }>(
  columns: readonly Column[],
  name: string,
  { caseSensitive, user, owner }: { caseSensitive: boolean; user: string; owner: string },
): Column {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => sameName(column.name, name, caseSensitive));
  if (found) return found;
  const names = columns.map((column) => column.name);
  const advice = didYouMean(name, names) || ` Its columns are ${names.join(', ')}.`;
  throw new SparkError(
    'COLUMN_NOT_DEFINED_IN_TABLE',
    `${user} has the column \`${name}\`, which ${owner} lacks.${advice}`,
  );
}
