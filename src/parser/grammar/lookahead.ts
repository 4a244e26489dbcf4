/**
 * Gates that tell a keyword from a name spelled the same. Spark takes whichever reading lets the whole
 * statement parse; these look a few tokens ahead instead, so the parser never backtracks.
 */
import { recognizer } from '../recognizer.js';
import type { Kind } from '../tokens.js';
import { isAt, kindAt, peek } from './steps.js';

function kinds(...members: Kind[]): ReadonlySet<Kind> {
  return new Set(members);
}

const ITEM_ENDS = kinds(',', ')', ']', ';', '|>', 'EOF');
const OPERAND_SYMBOLS = kinds('Number', 'String', '(', '+', '-', '~', '!', '?', ':');
const AFTER_OPERAND = kinds('AS', 'IS', 'IN', 'BETWEEN', 'AND', 'OR');
const RELATION_SYMBOLS = kinds('String', '(', '?', ':');
const BY_CLAUSES = kinds('GROUP', 'ORDER', 'SORT', 'CLUSTER', 'DISTRIBUTE');
const SET_OPERATORS = kinds('UNION', 'EXCEPT', 'MINUS', 'INTERSECT');
const JOIN_WORDS = kinds('JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'NATURAL');
const OPEN_ENDED_CLAUSES = kinds('FROM', 'WHERE', 'HAVING');
const OTHER_CLAUSES = kinds('LIMIT', 'OFFSET');

/** Spark's strict non-reserved words: names anywhere but as the alias of a table. */
const STRICT_KEYWORDS = kinds(...JOIN_WORDS, ...SET_OPERATORS, 'LATERAL', 'ON', 'USING');

/** The offset of the token after the `)` that closes the `(` at `offset`. */
export function pastGroup(offset: number): number {
  return offset + (recognizer.state.groupLengths.get(peek(offset)) ?? Infinity) + 1;
}

/** Whether an item of a select list must end before this token, which makes the word before it a name. */
export function endsItem(offset: number): boolean {
  const kind = kindAt(offset);
  if (kind === 'FROM') return startsRelation(offset + 1);
  return ITEM_ENDS.has(kind) || (BY_CLAUSES.has(kind) && isAt(offset + 1, 'BY'));
}

function startsRelation(offset: number): boolean {
  const kind = kindAt(offset);
  const followsOperand = AFTER_OPERAND.has(kind) || OPEN_ENDED_CLAUSES.has(kind) || STRICT_KEYWORDS.has(kind);
  return RELATION_SYMBOLS.has(kind) || (isAt(offset, 'Name') && !followsOperand);
}

export function startsOperand(offset: number): boolean {
  const kind = kindAt(offset);
  if (kind === '*') return !['Number', 'Word', '('].includes(kindAt(offset + 1));
  return OPERAND_SYMBOLS.has(kind) || (isAt(offset, 'Name') && !AFTER_OPERAND.has(kind) && !endsItem(offset));
}

/** Whether a name, which may be dotted, and a `(` stand here. */
export function startsCall(offset: number): boolean {
  let last = offset;
  while (isAt(last, 'Name', '.')) last += 2;
  return isAt(last, 'Name', '(');
}

export function startsJoin(offset: number): boolean {
  return JOIN_WORDS.has(kindAt(offset));
}

export function startsInsert(offset: number): boolean {
  return /^insert$/i.test(peek(offset).image) && /^(?:into|overwrite)$/i.test(peek(offset + 1).image);
}

export function startsClause(offset: number): boolean {
  const kind = kindAt(offset);
  const next = kindAt(offset + 1);
  if (BY_CLAUSES.has(kind)) return next === 'BY';
  if (ITEM_ENDS.has(next)) return false;
  if (OPEN_ENDED_CLAUSES.has(kind)) return kind === 'FROM' || !endsItem(offset + 1);
  if (kind === 'SELECT' || isAt(offset, 'LATERAL', 'VIEW') || startsInsert(offset)) return true;
  if (kind === 'WINDOW') return isAt(offset + 1, 'Name', 'AS');
  if (!OTHER_CLAUSES.has(kind) && !SET_OPERATORS.has(kind)) return false;
  return !(OPEN_ENDED_CLAUSES.has(next) || BY_CLAUSES.has(next) || STRICT_KEYWORDS.has(next));
}

export function isStrictKeyword(offset: number): boolean {
  return STRICT_KEYWORDS.has(kindAt(offset));
}

export function startsPivot(offset: number): boolean {
  if (isAt(offset, 'UNPIVOT', 'Name', 'NULLS')) return true;
  return (isAt(offset, 'PIVOT', '(') || isAt(offset, 'UNPIVOT', '(')) && !isNameList(offset + 1);
}

export function isNameList(offset: number): boolean {
  if (!isAt(offset, '(')) return false;
  let last = offset + 1;
  while (isAt(last, 'Name', ',')) last += 2;
  return isAt(last, 'Name', ')');
}

/** Whether the word here goes on with a PIVOT or a GROUP BY, whose items may have aliases. */
function continuesClause(offset: number): boolean {
  if (isAt(offset, 'FOR')) return isAt(isAt(offset + 1, '(') ? pastGroup(offset + 1) : offset + 2, 'IN');
  return isAt(offset, 'WITH', 'ROLLUP') || isAt(offset, 'WITH', 'CUBE') || isAt(offset, 'GROUPING', 'SETS');
}

export function isColumnAlias(offset: number): boolean {
  return isAt(offset, 'Name') && !startsClause(offset) && !startsPivot(offset) && !continuesClause(offset);
}

export function isTableAlias(offset: number): boolean {
  return isColumnAlias(offset) && !isStrictKeyword(offset);
}

export function startsValues(offset: number): boolean {
  const next = offset + 1;
  return isAt(offset, 'VALUES') && startsOperand(next) && !startsClause(next) && !isAt(next, 'JOIN');
}

/** Whether there is a `(` here with a query in it, rather than an expression or a join that starts with one. */
export function opensQuery(offset: number): boolean {
  if (!isAt(offset, '(')) return false;
  let inner = offset + 1;
  for (; isAt(inner, '('); inner++) {
    const next = pastGroup(inner);
    if (![')', '|>', 'EOF'].includes(kindAt(next)) && !startsClause(next)) return false;
  }
  switch (kindAt(inner)) {
    case 'SELECT':
      return !ITEM_ENDS.has(kindAt(inner + 1));
    case 'VALUES':
      return startsValues(inner);
    case 'WITH':
    case 'TABLE':
    case 'FROM':
      return startsOperand(inner + 1) && !['+', '-'].includes(kindAt(inner + 1));
    default:
      return false;
  }
}
