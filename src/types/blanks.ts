const SPACE = 0x20;
const DELETE = 0x7f;

function trimWhile(text: string, isBlank: (code: number) => boolean): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

const isSpaceOrBelow = (code: number): boolean => code <= SPACE;
const isSpaceOrControl = (code: number): boolean => code <= SPACE || code === DELETE;

/** Drops the ASCII spaces and control characters that Spark ignores around a value. Other spaces stay. */
export function trimBlanks(text: string): string {
  return trimWhile(text, isSpaceOrControl);
}

/** Spark leaves numbers with fractions to Java, whose blanks do not include DEL. */
export function trimJavaBlanks(text: string): string {
  return trimWhile(text, isSpaceOrBelow);
}
