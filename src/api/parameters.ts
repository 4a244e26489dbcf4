import { SparkError } from '../common/errors.js';
import { scan } from '../parser/lexer.js';
import { parseStatement, type Parameter } from '../parser/parse.js';
import type { Statement } from '../plan/statements.js';
import { badArgument, checkText } from '../common/arguments.js';
import { valueExpression, type ColumnOrValue } from './column.js';
import { DataFrame } from './data-frame.js';

/** A DataFrame stands where a table does, and the others where a value does. */
export type SqlParameter = ColumnOrValue | DataFrame<unknown>;

/** An array for `?` markers, or an object for `:name` markers. */
export type SqlParameters = readonly SqlParameter[] | Readonly<Record<string, SqlParameter>>;

/** The arguments of `spark.sql()`, not yet checked. */
export type WrittenSql =
  | { readonly text: string; readonly values?: SqlParameters }
  | { readonly pieces: TemplateStringsArray; readonly values: readonly SqlParameter[] };

/** What events call the statement. */
export function textOf(sql: WrittenSql): string {
  return 'text' in sql ? sql.text : sql.pieces.raw.join('?');
}

/** A statement with a marker for each of its parameters. */
export interface CheckedSql {
  readonly text: string;
  readonly values: SqlParameters;
}

export function checkedSql(sql: WrittenSql): CheckedSql {
  if ('pieces' in sql) return { text: templateText(sql.pieces), values: sql.values };
  const { text, values = [] } = sql;
  checkText('The SQL text', text);
  if (typeof values === 'object' && values !== null) return { text, values };
  throw badArgument('INVALID_SQL_ARG', 'The parameters', 'an array or an object', values);
}

function bind(value: SqlParameter): Parameter {
  if (!(value instanceof DataFrame))
    return { expression: valueExpression(value), isList: Array.isArray(value) };
  // The boundary keeps the SQL from reaching columns that the DataFrame has left out.
  return { plan: { kind: 'SubqueryAlias', child: value.query.pinned } };
}

export function parseWritten(sql: WrittenSql): Statement {
  const { text, values } = checkedSql(sql);
  if (Array.isArray(values)) return parseStatement(text, { positional: values.map(bind) });
  return parseStatement(text, {
    named: new Map(Object.entries(values).map(([name, value]) => [name, bind(value)])),
  });
}

function templateText(pieces: TemplateStringsArray): string {
  // A piece with an escape that JavaScript does not know, such as `\u`, has only its raw form.
  const texts = pieces.raw.map((raw, i) => pieces[i] ?? raw);
  const text = texts.join('?');
  const markers = new Set(scan(text).flatMap(({ image, start }) => (image === '?' ? start : [])));
  let start = -1;
  for (const piece of texts.slice(0, -1)) {
    start += piece.length + 1;
    if (markers.has(start)) continue;
    const reason =
      'A ${...} is bound as a whole value, so it cannot stand inside quotes or a comment. Remove the quotes.';
    throw new SparkError('INVALID_SQL_ARG', reason, { origin: { text, start, end: start + 1 } });
  }
  return text;
}
