import { SparkError, unsupported } from '../../../common/errors.js';

export const hexEscape = (code: number): string => `\\u{${code.toString(16)}}`;

/** `\Q...\E` becomes an escape for each of its characters, so nothing after this needs to know of quoting. */
function unquoted(pattern: string): string {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (whole, quoted?: string) =>
    quoted === undefined
      ? whole
      : quoted.replace(/[^]/gu, (one) => `\\x{${one.codePointAt(0)!.toString(16)}}`),
  );
}

const CONTROLS: Readonly<Record<string, number>> = { a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 };
const MAX_NESTING = 200;
const MAX_CODE_POINT = 0x10ffff;

/** A position in a Java pattern, and the inline flags that hold there. */
export class PatternReader {
  /** The letters of the flags that are on. */
  flags = '';
  private rest: string;
  private depth = 0;

  constructor(private readonly pattern: string) {
    this.rest = unquoted(pattern);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character that counts, or '' at the end. */
  peek(): string {
    if (this.has('x')) this.match(/^(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)+/);
    return this.rest && String.fromCodePoint(this.rest.codePointAt(0)!);
  }

  /** The very next character, even if it is a blank that the flag `x` would skip. */
  take(): string {
    return this.match(/^[^]/u)?.[0] ?? '';
  }

  skip(text: string): boolean {
    if (this.peek() !== text[0] || !this.rest.startsWith(text)) return false;
    this.rest = this.rest.slice(text.length);
    return true;
  }

  /** `start` is anchored with `^`, here and in `match`. */
  sees(start: RegExp): boolean {
    return start.test(this.rest);
  }

  match(start: RegExp): RegExpExecArray | null {
    const found = start.exec(this.rest);
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  /** Reads a group or a class within another. */
  nested(read: () => string): string {
    if (++this.depth > MAX_NESTING) throw this.untranslatable(`nesting more than ${MAX_NESTING} deep`);
    const source = read();
    this.depth--;
    return source;
  }

  /** After a backslash: the one character that the escape stands for. */
  escapedCharacter(): number {
    const letter = this.take();
    if (letter === '') throw this.invalid('it ends with a lone backslash');
    if (!/[A-Za-z0-9]/.test(letter)) return letter.codePointAt(0)!;
    if (letter === 'N' && this.sees(/^\{/)) throw this.untranslatable('a character name (\\N)');
    const code = CONTROLS[letter] ?? this.numberedCharacter(letter);
    if (code <= MAX_CODE_POINT) return code;
    throw this.invalid(`\\${letter} starts no valid escape`);
  }

  /** NaN if the escape is malformed. */
  private numberedCharacter(letter: string): number {
    const digits = (form: RegExp, radix: number): number => parseInt(this.match(form)?.[1] ?? '', radix);
    switch (letter) {
      case '0':
        return digits(/^([0-3][0-7]{2}|[0-7]{1,2})/, 8);
      case 'c':
        return this.rest ? this.take().codePointAt(0)! ^ 0x40 : NaN;
      case 'x':
        return digits(this.sees(/^\{/) ? /^\{([\da-f]+)\}/i : /^([\da-f]{2})/i, 16);
      case 'u': {
        const unit = digits(/^([\da-f]{4})/i, 16);
        const low = unit >= 0xd800 && unit < 0xdc00 ? digits(/^\\u([dD][c-fC-F][\da-fA-F]{2})/, 16) : NaN;
        return low ? String.fromCharCode(unit, low).codePointAt(0)! : unit;
      }
      default:
        return NaN;
    }
  }

  invalid(fault: string): SparkError {
    const reason = `'${this.pattern}' is not a valid regular expression: ${fault}. The syntax is Java's.`;
    return new SparkError('INVALID_PARAMETER_VALUE.PATTERN', reason);
  }

  untranslatable(feature: string): SparkError {
    return unsupported(`${feature} in a regular expression`, `Rewrite '${this.pattern}' without it.`);
  }
}
