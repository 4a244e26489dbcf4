import { literalCharacter, readClass } from './character-sets.js';
import { readNamedClass, UNICODE_WORD, VERTICAL_SPACE } from './named-classes.js';
import { PatternReader } from './reader.js';

/** A Java pattern in JavaScript's syntax. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** JavaScript's number for each of Java's groups, from group 0. Atomic groups take up numbers of their own. */
  readonly groups: readonly number[];
  /** Java's number for each named group. */
  readonly names: ReadonlyMap<string, number>;
}

const TERMINATORS = '\\n\\r\\x85\\u2028\\u2029';
const NOT_WITHIN_CRLF = '(?!(?<=\\r)\\n)';

export function translate(pattern: string): Translation {
  return new Translator(pattern).translate();
}

/**
 * Groups are written with a label, and numbered at the end: a possessive quantifier opens a group before those
 * that were already written.
 */
class Translator {
  private readonly reader: PatternReader;
  private readonly names = new Map<string, number>();
  private groupCount = 0;
  private atomicCount = 0;
  private isBehind = false;
  /** The groups that have captured something on every path to this point. */
  private captured: readonly number[] = [];
  private hasCaselessReference = false;
  private hasCasedPart = false;

  constructor(pattern: string) {
    this.reader = new PatternReader(pattern);
  }

  translate(): Translation {
    const labelled = this.alternatives();
    if (this.reader.peek() !== '') throw this.reader.invalid('a ) has no ( before it');
    if (this.hasCaselessReference && this.hasCasedPart) {
      throw this.reader.untranslatable('a back reference that ignores case while other parts do not');
    }
    const numbers = new Map([['g0', 0]]);
    const source = labelled
      .replace(/\(\?<([ga]\d+)>/g, (_, label: string) => numbers.set(label, numbers.size) && '(')
      .replace(/\\k<(\w+)>/g, (_, label: string) => `(?:\\${numbers.get(label)})`);
    const groups = Array.from({ length: this.groupCount + 1 }, (_, group) => numbers.get(`g${group}`)!);
    return { source, flags: this.hasCaselessReference ? 'iu' : 'u', groups, names: this.names };
  }

  private alternatives(): string {
    const before = this.captured;
    let source = this.sequence();
    while (this.reader.skip('|')) {
      this.captured = before;
      source += `|${this.sequence()}`;
      this.captured = before;
    }
    return source;
  }

  private sequence(): string {
    let source = '';
    while (!['', '|', ')'].includes(this.reader.peek())) {
      const before = this.captured;
      const atom = this.atom();
      if (atom !== undefined) source += this.repeated(atom, before);
    }
    return source;
  }

  private repeated(atom: string, capturedBefore: readonly number[]): string {
    const { reader } = this;
    const next = reader.peek();
    if (next === '' || !'?*+{'.includes(next)) return atom;
    const [quantifier, least, most] = reader.match(/^(?:[?*+]|\{(\d+)(?:,(\d*))?\})/) ?? [];
    if (!quantifier || Number(most || least) < Number(least) || Number(most || least) >= 2 ** 31) {
      throw reader.invalid('a { starts no valid count of repeats; to match it, write \\{');
    }
    if (next === '?' || next === '*' || Number(least) === 0) this.captured = capturedBefore;
    const source = `(?:${atom})${quantifier}`;
    if (reader.skip('?')) return `${source}?`;
    return reader.skip('+') ? this.atomic(source) : source;
  }

  /** A lookahead is never tried again, so matching what one captured gives nothing back. */
  private atomic(source: string): string {
    if (this.isBehind) throw this.reader.untranslatable('an atomic or possessive part within a lookbehind');
    const label = `a${this.atomicCount++}`;
    return `(?=(?<${label}>${source}))\\k<${label}>`;
  }

  /** Undefined for a group that only sets flags. */
  private atom(): string | undefined {
    const { reader } = this;
    // Java lets a count of repeats follow nothing.
    if (reader.peek() === '{') return '';
    const character = reader.take();
    switch (character) {
      case '(':
        return this.group();
      case '[':
        return this.cased(readClass(reader));
      case '\\':
        return this.escape();
      case '.':
        return reader.has('s') ? '[^]' : `[^${this.terminators()}]`;
      case '^':
        return reader.has('m') ? `(?<![^${this.terminators()}])${this.notWithinBreak()}(?!$)` : '^';
      case '$':
        return reader.has('m') ? `(?![^${this.terminators()}])${this.notWithinBreak()}` : this.lastLineEnd();
      case '?':
      case '*':
      case '+':
        throw reader.invalid(`${character} has nothing to repeat; to match it, write \\${character}`);
      default:
        return this.literal(character.codePointAt(0)!);
    }
  }

  private literal(code: number): string {
    const source = literalCharacter(code, this.reader);
    return /\p{L}/u.test(String.fromCodePoint(code)) ? this.cased(source) : source;
  }

  private cased(source: string): string {
    this.hasCasedPart ||= !this.reader.has('i');
    return source;
  }

  private terminators(): string {
    return this.reader.has('d') ? '\\n' : TERMINATORS;
  }

  private notWithinBreak(): string {
    return this.reader.has('d') ? '' : NOT_WITHIN_CRLF;
  }

  private lastLineEnd(): string {
    return this.reader.has('d') ? '(?=\\n?$)' : `(?=(?:\\r\\n|[${TERMINATORS}])?$)${NOT_WITHIN_CRLF}`;
  }

  private escape(): string {
    const { reader } = this;
    const named = readNamedClass(reader);
    if (named !== undefined) return `[${named}]`;
    if (reader.sees(/^(?:[GX]|b\{g\})/)) throw reader.untranslatable('\\G, \\X or \\b{g}');
    const letter = reader.match(/^[AzZbBRk1-9]/)?.[0];
    switch (letter) {
      case undefined:
        return this.literal(reader.escapedCharacter());
      case 'A':
        return '^';
      case 'z':
        return '$';
      case 'Z':
        return this.lastLineEnd();
      case 'R':
        return `(?:\\r\\n|[${VERTICAL_SPACE}])`;
      case 'b':
      case 'B':
        return this.boundary(letter === 'b');
      case 'k':
        return this.reference(this.names.get(reader.match(/^<(\w+)>/)?.[1] ?? ''));
      default:
        return this.reference(this.groupNumber(Number(letter)));
    }
  }

  /** Unlike `\w`, a boundary knows the letters and digits of every script, and the accents that follow them. */
  private boundary(isWanted: boolean): string {
    const word = this.reader.has('U')
      ? `[${UNICODE_WORD}]`
      : '[\\p{L}\\p{Nd}_]|\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+)';
    const [afterWord, afterOther] = isWanted ? ['!', '='] : ['=', '!'];
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }

  /** Further digits belong to the number for as long as there is such a group. */
  private groupNumber(first: number): number {
    let group = first;
    while (/\d/.test(this.reader.peek()) && group * 10 + Number(this.reader.peek()) <= this.groupCount) {
      group = group * 10 + Number(this.reader.take());
    }
    return group;
  }

  private reference(group: number | undefined): string {
    if (group === undefined)
      throw this.reader.invalid('\\k is not followed by the <name> of an earlier group');
    // Such a reference fails in Java, and matches the empty text in JavaScript.
    if (!this.captured.includes(group) || this.isBehind) {
      throw this.reader.untranslatable('a back reference to a group that may not have matched');
    }
    this.hasCaselessReference ||= this.reader.has('i');
    return this.cased(`\\k<g${group}>`);
  }

  private group(): string | undefined {
    const { reader } = this;
    const outerFlags = reader.flags;
    if (!reader.skip('?')) return this.capture(outerFlags);
    const kind = reader.match(/^(?:[>=!]|<[=!])/)?.[0];
    if (kind === '>') return this.atomic(this.body(outerFlags));
    if (kind) return this.lookaround(kind, outerFlags);
    const name = reader.match(/^<([A-Za-z][A-Za-z\d]*)>/)?.[1];
    if (name) {
      if (this.names.has(name)) throw reader.invalid(`two groups are named ${name}`);
      this.names.set(name, this.groupCount + 1);
      return this.capture(outerFlags);
    }
    const [, on, off = '', end] = reader.match(/^([idmsuxUc]*)(?:-([idmsuxUc]*))?([:)])/) ?? [];
    if (!end) throw reader.invalid('(? starts no known kind of group');
    if (on.includes('c')) throw reader.untranslatable('the flag c');
    const removed = off.replace('U', 'Uu');
    reader.flags = [...new Set(outerFlags + on.replace('U', 'Uu'))]
      .filter((flag) => !removed.includes(flag))
      .join('');
    return end === ':' ? `(?:${this.body(outerFlags)})` : undefined;
  }

  private capture(outerFlags: string): string {
    const group = ++this.groupCount;
    const source = `(?<g${group}>${this.body(outerFlags)})`;
    this.captured = [...this.captured, group];
    return source;
  }

  private lookaround(kind: string, outerFlags: string): string {
    const { isBehind, captured } = this;
    this.isBehind = kind.startsWith('<');
    const source = `(?${kind}${this.body(outerFlags)})`;
    this.isBehind = isBehind;
    if (kind.endsWith('!')) this.captured = captured;
    return source;
  }

  /** Reads up to and past the closing parenthesis, where the flags that were set inside end. */
  private body(outerFlags: string): string {
    const source = this.reader.nested(() => this.alternatives());
    if (!this.reader.skip(')')) throw this.reader.invalid('a ( is never closed');
    this.reader.flags = outerFlags;
    return source;
  }
}
