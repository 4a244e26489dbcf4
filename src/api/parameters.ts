import { SparkError } from '../common/errors.js';
import { tokenize } from '../parser/lexer.js';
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

export function parseWritten(sql: WrittenSql): Statement {
  return 'text' in sql ? parseWithParameters(sql.text, sql.values) : parseTemplate(sql.pieces, sql.values);
}

function bind(value: SqlParameter): Parameter {
  if (!(value instanceof DataFrame))
    return { expression: valueExpression(value), isList: Array.isArray(value) };
  // The boundary keeps the SQL from reaching columns that the DataFrame has left out.
  return { plan: { kind: 'SubqueryAlias', child: value.query.pinned } };
}

export function parseWithParameters(text: string, values: SqlParameters = []): Statement {
  checkText('The SQL text', text);
  if (Array.isArray(values)) return parseStatement(text, { positional: values.map(bind) });
  if (typeof values !== 'object' || values === null) {
    throw badArgument('INVALID_SQL_ARG', 'The parameters', 'an array or an object', values);
  }
  return parseStatement(text, {
    named: new Map(Object.entries(values).map(([name, value]) => [name, bind(value)])),
  });
}

export function parseTemplate(pieces: TemplateStringsArray, values: readonly SqlParameter[]): Statement {
  // A piece with an escape that JavaScript does not know, such as `\u`, has only its raw form.
  const texts = pieces.raw.map((raw, i) => pieces[i] ?? raw);
  const text = texts.join('?');
  const markers = new Set(
    tokenize(text).flatMap(({ image, startOffset }) => (image === '?' ? startOffset : [])),
  );
  let start = -1;
  for (const piece of texts.slice(0, -1)) {
    start += piece.length + 1;
    if (markers.has(start)) continue;
    const reason =
      'A ${...} is bound as a whole value, so it cannot stand inside quotes or a comment. Remove the quotes.';
    throw new SparkError('INVALID_SQL_ARG', reason, { origin: { text, start, end: start + 1 } });
  }
  return parseWithParameters(text, values);
}
