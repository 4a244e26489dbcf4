import { SparkError } from '../common/errors.js';

const PART = /`((?:[^`]|``)*)`|[^`.]+/y;

/** Splits a name as `col()` does: at dots, except between backquotes. A `*` is a part like any other. */
export function parseColumnName(text: string): string[] {
  if (text === '') return [''];
  const parts: string[] = [];
  for (let position = 0; ; position = PART.lastIndex + 1) {
    PART.lastIndex = position;
    const match = PART.exec(text);
    if (!match) break;
    parts.push(match[1]?.replaceAll('``', '`') ?? match[0]);
    if (PART.lastIndex === text.length) return parts;
    if (text[PART.lastIndex] !== '.') break;
  }
  throw new SparkError(
    'INVALID_ATTRIBUTE_NAME_SYNTAX',
    `'${text}' is not a column name. Put backquotes around each part that holds a dot or a backquote, and double a backquote inside them.`,
  );
}
