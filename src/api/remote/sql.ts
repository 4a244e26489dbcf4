/** SQL for a server, which parses it. Only the lexer is used here, so all of Spark's dialect gets through. */
import { randomUUID } from 'node:crypto';
import { SparkError } from '../../common/errors.js';
import { scan, type Lexeme } from '../../parser/lexer.js';
import type { NamedQuery, UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { valueExpression } from '../column.js';
import { DataFrame } from '../data-frame.js';
import type { CheckedSql, SqlParameter } from '../parameters.js';
import type { SessionState } from '../session-state.js';

const QUERY_STARTS = new Set(['SELECT', 'VALUES', 'TABLE', '(']);
/** These may also lead up to a change of a table. */
const CLAUSE_STARTS = new Set(['WITH', 'FROM']);
const CHANGES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);
const DEFINES_VIEW = /^(?:CREATE|ALTER) (?:OR REPLACE )?(?:GLOBAL )?(?:TEMP(?:ORARY)? )?VIEW\b/;
/** SQL has no empty list. */
const NO_ROWS = 'SELECT NULL WHERE false';

const wordOf = (lexeme: Lexeme | undefined): string => lexeme?.image.toUpperCase() ?? '';

/** What kind of statement a text is, as far as its words tell. A query that is taken for a command is still right. */
export function kindOfSql(text: string): 'query' | 'command' | 'mayChangeSettings' {
  const words = scan(text).map(wordOf);
  if (QUERY_STARTS.has(words[0])) return 'query';
  if (CLAUSE_STARTS.has(words[0]) && !words.some((word) => CHANGES.has(word))) return 'query';
  const runsOthers = ['BEGIN', 'EXECUTE', 'CALL'].includes(words[0]) || words[1] === ':';
  const namesNoKey = words[0] === 'SET' && ['VAR', 'VARIABLE', 'CATALOG'].includes(words[1]);
  return runsOthers || (['SET', 'RESET'].includes(words[0]) && !namesNoKey) ? 'mayChangeSettings' : 'command';
}

/**
 * The protocol binds only single values. So the marker of a DataFrame becomes a name that the plan defines, and that
 * of an array after IN becomes a marker for each item. No value gets into the text.
 */
export function sqlPlan({ text, values }: CheckedSql, session: SessionState): UnresolvedPlanOf<'Sql'> {
  const positional: UnresolvedExpression[] = [];
  const named = new Map<string, UnresolvedExpression>();
  const tables = new Map<DataFrame<unknown>, NamedQuery>();
  const list = Array.isArray(values) ? (values as readonly SqlParameter[]) : undefined;
  const byName = new Map<string, SqlParameter>(list ? [] : Object.entries(values));

  const expressionOf = (value: SqlParameter): UnresolvedExpression => {
    if (!(value instanceof DataFrame)) return valueExpression(value);
    throw new SparkError('INVALID_SQL_ARG', 'A DataFrame cannot be an item of a list.');
  };
  const newMarker = (value: SqlParameter): string => {
    if (list) return (positional.push(expressionOf(value)), '?');
    const name = `firesteel_item_${named.size}`;
    named.set(name, expressionOf(value));
    return `:${name}`;
  };
  const tableName = (frame: DataFrame<unknown>): string => {
    const name = `firesteel_${randomUUID().replaceAll('-', '')}`;
    if (!tables.has(frame)) tables.set(frame, { name, plan: frame.query.inputIn(session) });
    return tables.get(frame)!.name;
  };

  const lexemes = (list ?? [...byName]).length === 0 ? [] : scan(text);
  let [written, copied, used] = ['', 0, 0];
  lexemes.forEach(({ image, start }, at) => {
    const last = image === ':' ? at + 1 : at;
    const name = image === ':' ? unquoted(lexemes[last]?.image ?? '') : '';
    if (!(list ? image === '?' && used < list.length : image === ':' && byName.has(name))) return;
    const value = list ? list[used++] : byName.get(name)!;
    let replacement: string;
    if (value instanceof DataFrame) {
      replacement = tableName(value);
    } else if (Array.isArray(value) && isWholeInList(lexemes, at, last)) {
      const takesRows = wordOf(lexemes[at - (wordOf(lexemes[at - 3]) === 'NOT' ? 4 : 3)]) === ')';
      const item = (each: SqlParameter): string =>
        takesRows && Array.isArray(each) ? `(${each.map(newMarker).join(', ')})` : newMarker(each);
      replacement = value.map(item).join(', ') || NO_ROWS;
    } else {
      if (list) positional.push(valueExpression(value));
      else named.set(name, valueExpression(value));
      return;
    }
    written += `${text.slice(copied, start)} ${replacement} `;
    copied = lexemes[last].end;
  });
  written += text.slice(copied);
  // A view keeps its text, and the names in it last only for this statement.
  if (tables.size > 0 && DEFINES_VIEW.test(lexemes.slice(0, 6).map(wordOf).join(' '))) {
    const reason =
      'On a remote session, a view in SQL cannot hold a DataFrame. Call createTempView() on the query.';
    throw new SparkError('INVALID_SQL_ARG', reason);
  }
  return {
    kind: 'Sql',
    text: written,
    positional,
    named: Object.fromEntries(named),
    tables: [...tables.values()],
  };
}

function isWholeInList(lexemes: readonly Lexeme[], first: number, last: number): boolean {
  return [first - 2, first - 1, last + 1].map((at) => wordOf(lexemes[at])).join(' ') === 'IN ( )';
}

function unquoted(name: string): string {
  return name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name;
}
