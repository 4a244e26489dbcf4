import { createToken, EOF, type IToken, type TokenType } from 'chevrotain';

/** The words that the grammar looks for. Each can also be a name, so adding one breaks no query. */
// prettier-ignore
export const KEYWORDS = [
  'AGGREGATE', 'ALL', 'AND', 'ANTI', 'ANY', 'ARRAY', 'AS', 'ASC', 'BETWEEN', 'BOTH', 'BUCKET', 'BY', 'CASE',
  'CAST', 'CLUSTER', 'CODEGEN', 'COLLATE', 'COMMENT', 'COST', 'CREATE', 'CROSS', 'CUBE', 'CURRENT', 'DESC',
  'DISTINCT', 'DISTRIBUTE', 'DIV', 'DROP', 'ELSE', 'END', 'ESCAPE', 'EXCEPT', 'EXCLUDE', 'EXISTS', 'EXPLAIN',
  'EXTEND', 'EXTENDED', 'EXTRACT', 'FALSE', 'FILTER', 'FIRST', 'FOLLOWING', 'FOR', 'FORMATTED', 'FROM',
  'FULL', 'GLOBAL', 'GROUP', 'GROUPING', 'HAVING', 'IDENTIFIER', 'IF', 'IGNORE', 'ILIKE', 'IN', 'INCLUDE',
  'INNER', 'INTERSECT', 'INTERVAL', 'IS', 'JOIN', 'LAST', 'LATERAL', 'LEADING', 'LEFT', 'LEVEL', 'LIKE',
  'LIMIT', 'MAP', 'MAX', 'MINUS', 'NATURAL', 'NOT', 'NULL', 'NULLS', 'OF', 'OFFSET', 'ON', 'OPTIONS', 'OR',
  'ORDER', 'OUT', 'OUTER', 'OVER', 'OVERLAY', 'PARTITION', 'PERCENT', 'PIVOT', 'PLACING', 'POSITION',
  'PRECEDING', 'RANGE', 'RECURSION', 'RECURSIVE', 'REGEXP', 'REPEATABLE', 'REPLACE', 'RESPECT', 'RIGHT',
  'RLIKE', 'ROLLUP', 'ROW', 'ROWS', 'SELECT', 'SEMI', 'SET', 'SETS', 'SOME', 'SORT', 'STRUCT', 'SUBSTR',
  'SUBSTRING', 'TABLE', 'TABLESAMPLE', 'TBLPROPERTIES', 'TEMP', 'TEMPORARY', 'THEN', 'TIME', 'TIMESTAMP',
  'TO', 'TRAILING', 'TRANSFORM', 'TRIM', 'TRUE', 'TRY_CAST', 'UNBOUNDED', 'UNION', 'UNKNOWN', 'UNPIVOT',
  'USING', 'VALUES', 'VERSION', 'VIEW', 'WHEN', 'WHERE', 'WINDOW', 'WITH', 'WITHIN', 'WITHOUT', 'ZONE',
] as const;

/** A symbol comes before those that it starts with. */
// prettier-ignore
export const SYMBOLS = [
  '/*+', '*/',
  '<=>', '>>>', '<=', '>=', '<>', '<<', '>>', '!=', '!<', '!>', '==', '=>', '->', '|>', '||', '::',
  '(', ')', '[', ']', ',', '.', ';', ':', '?', '=', '<', '>', '+', '-', '*', '/', '%', '&', '|', '^', '~', '!',
] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** How the grammar refers to a token type. A `Name` is any `Word`, `QuotedName` or keyword. */
export type Kind =
  Keyword | (typeof SYMBOLS)[number] | 'Name' | 'Word' | 'QuotedName' | 'String' | 'Number' | 'EOF';

const Name = createToken({ name: 'Name' });

export const TOKEN_TYPES = Object.fromEntries(
  [
    EOF,
    Name,
    ...['Word', 'QuotedName', ...KEYWORDS].map((name) => createToken({ name, categories: Name })),
    ...['String', 'Number', ...SYMBOLS].map((name) => createToken({ name })),
  ].map((type) => [type.name, type]),
) as Readonly<Record<Kind, TokenType>>;

export function kindOf(token: IToken): Kind {
  return token.tokenType.name as Kind;
}

/** The same text, read as another kind of token. */
export function withKind(token: IToken, kind: Kind): IToken {
  const tokenType = TOKEN_TYPES[kind];
  return {
    image: token.image,
    startOffset: token.startOffset,
    tokenType,
    tokenTypeIdx: tokenType.tokenTypeIdx!,
  };
}

export function endOf(token: IToken): number {
  return token.endOffset === undefined ? token.startOffset + token.image.length : token.endOffset + 1;
}

/** The name that a `Name` token spells. */
export function nameOf(token: IToken): string {
  return kindOf(token) === 'QuotedName' ? token.image.slice(1, -1).replaceAll('``', '`') : token.image;
}
