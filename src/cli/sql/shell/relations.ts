/** Finds what a statement reads from. The statement is still being written, so the parser would refuse it. */
import { scan, type Lexeme } from '../../../parser/lexer.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const BEFORE_TABLE = words('FROM JOIN INTO TABLE VIEW DESCRIBE OVERWRITE');
const AFTER_FROM = words(
  'SELECT WHERE GROUP HAVING ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET WINDOW UNION EXCEPT MINUS INTERSECT |>',
);
const JOINING = words(
  'ON USING INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL LATERAL PIVOT UNPIVOT TABLESAMPLE',
);

/** Whether a word would be taken for the start of a clause. */
export function startsClause(word: string): boolean {
  return [BEFORE_TABLE, AFTER_FROM, JOINING].some((set) => set.has(word.toUpperCase()));
}

const wordOf = (token: Lexeme | undefined): string => token?.image.toUpperCase() ?? '';

export function isName(token: Lexeme | undefined): boolean {
  return token?.shape === 'Word' || token?.shape === 'QuotedName';
}

/** The places among the tokens, and just past them, where a table may start. */
export function tablePlaces(tokens: readonly Lexeme[]): number[] {
  const isInFrom = [false];
  return tokens.flatMap((token, at) => {
    const word = tokens[at - 1]?.image === '.' ? '' : wordOf(token);
    if (word === '(') isInFrom.push(false);
    else if (word === ')' && isInFrom.length > 1) isInFrom.pop();
    else if (word === 'FROM' || AFTER_FROM.has(word)) isInFrom[isInFrom.length - 1] = word === 'FROM';
    const isBefore =
      BEFORE_TABLE.has(word) || (word === ',' && isInFrom.at(-1)) || (word === 'DESC' && at === 0);
    return isBefore ? [at + 1] : [];
  });
}

/** The place after the parentheses that open at `at`, or `at` if none do. */
function pastGroup(tokens: readonly Lexeme[], at: number): number {
  if (tokens[at]?.image !== '(') return at;
  let depth = 0;
  do depth += Number(tokens[at].image === '(') - Number(tokens[at].image === ')');
  while (++at < tokens.length && depth > 0);
  return at;
}

/** The place after a name, a path, a table function or a subquery, with its alias. */
function pastRelation(tokens: readonly Lexeme[], start: number): number {
  let at = start;
  if (isName(tokens[at]) || tokens[at]?.shape === 'String') at++;
  while (tokens[at]?.image === '.' && isName(tokens[at + 1])) at += 2;
  // What follows the table of an INSERT is its columns or the query.
  if (!['FROM', 'JOIN', ','].includes(wordOf(tokens[start - 1]))) return at;
  at = pastGroup(tokens, at);
  const alias = wordOf(tokens[at]) === 'AS' ? at + 1 : at;
  return isName(tokens[alias]) && !startsClause(tokens[alias].image) ? pastGroup(tokens, alias + 1) : at;
}

/** The place after the definitions of a WITH that starts the statement. */
function pastWith(tokens: readonly Lexeme[]): number {
  if (wordOf(tokens[0]) !== 'WITH') return 0;
  for (let at = 1; at < tokens.length; at++) {
    if (wordOf(tokens[at]) !== 'AS') continue;
    at = pastGroup(tokens, at + 1);
    if (tokens[at]?.image !== ',') return at;
  }
  return 0;
}

/**
 * For each relation of the statement, queries that select `star` from it. The second, if any, is for when the
 * statement's WITH is itself unfinished.
 */
export function columnQueries(statement: string, star: string): string[][] {
  const tokens = scan(statement);
  const textOf = (start: number, end: number): string =>
    end > start ? statement.slice(tokens[start].start, tokens[end - 1].end) : '';
  const definitions = textOf(0, pastWith(tokens));
  const relations = tablePlaces(tokens).map((start) => textOf(start, pastRelation(tokens, start)));
  return [...new Set(relations)]
    .filter((relation) => relation !== '')
    .map((relation) => `SELECT ${star} FROM ${relation}`)
    .map((query) => (definitions ? [`${definitions} ${query}`, query] : [query]));
}
