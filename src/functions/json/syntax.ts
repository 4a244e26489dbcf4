/** JSON as Spark reads it. `JSON.parse` would round numbers, merge repeated keys and refuse single quotes. */
import { doubleToText } from '../../types/float-text.js';
import type { JsonOptions } from './options.js';

export class JsonNumber {
  constructor(readonly text: string) {}

  get isWhole(): boolean {
    return /^-?\d+$/.test(this.text);
  }

  get value(): number {
    // A whole number has no negative zero.
    return this.text === '-0' ? 0 : Number(this.text.replace('INF', 'Infinity'));
  }
}

export class JsonObject {
  readonly keys: string[] = [];
  readonly values: Json[] = [];
  /** As it was written. */
  text = '';
}

export type JsonArray = Json[] & { text?: string };

export type Json = null | boolean | string | JsonNumber | JsonObject | JsonArray;

export interface ParsedText {
  /** The first value; undefined if it is malformed or there is none. */
  readonly json: Json | undefined;
  /** Where the fault lies, or else where the blanks after the value end. */
  readonly stop: number;
  /** Whether there is nothing but blanks and comments. */
  readonly isBlank: boolean;
}

export type Leniency = Partial<Pick<JsonOptions, Extract<keyof JsonOptions, `allow${string}`>>>;

const DEEPEST = 1000;
const MALFORMED = Symbol('malformed');
const BLANKS = /[ \t\r\n]*/y;
const BLANKS_AND_COMMENTS = /(?:[ \t\r\n]|\/\/.*|\/\*[^]*?\*\/)*/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const NON_NUMBER = /(?:NaN|[+-]?Infinity|[+-]INF)(?!\w)/y;
const WORD = /[\p{L}\p{N}_$@#*+-]+/uy;
const NEEDS_NO_ESCAPE = /^[ !#-[\]-\ud7ff]*$/;
const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '\\': '\\',
  '/': '/',
};
const WORDS = new Map<string, Json>([
  ['null', null],
  ['true', true],
  ['false', false],
]);

class Reader {
  at = 0;

  constructor(
    private readonly text: string,
    private readonly allows: Leniency,
  ) {}

  /** The next character that is not blank; empty at the end. */
  peek(): string {
    if (this.text.charCodeAt(this.at) <= 32 || this.allows.allowComments)
      this.match(this.allows.allowComments ? BLANKS_AND_COMMENTS : BLANKS);
    return this.text.charAt(this.at);
  }

  value(depth: number): Json {
    const first = this.peek();
    const start = this.at;
    if (depth > DEEPEST) throw MALFORMED;
    if (first === '[') {
      const elements: JsonArray = [];
      this.items(']', () => elements.push(this.value(depth + 1)));
      elements.text = this.text.slice(start, this.at);
      return elements;
    }
    if (first === '{') {
      const object = new JsonObject();
      this.items('}', () => {
        object.keys.push(this.key());
        this.expect(':');
        object.values.push(this.value(depth + 1));
      });
      object.text = this.text.slice(start, this.at);
      return object;
    }
    return this.isQuote(first) ? this.string(first) : this.atom();
  }

  private atom(): Json {
    const number =
      this.match(NUMBER) ??
      (this.allows.allowNonNumericNumbers === false ? undefined : this.match(NON_NUMBER));
    if (number !== undefined && (this.allows.allowNumericLeadingZeros || !/^-?0\d/.test(number)))
      return new JsonNumber(number);
    const word = WORDS.get(this.match(WORD) ?? '');
    if (number !== undefined || word === undefined) throw MALFORMED;
    return word;
  }

  private items(end: string, read: () => void): void {
    this.at++;
    for (let isFirst = true; this.peek() !== end; isFirst = false) {
      if (!isFirst) this.expect(',');
      read();
    }
    this.at++;
  }

  private key(): string {
    const first = this.peek();
    const key = this.isQuote(first)
      ? this.string(first)
      : this.allows.allowUnquotedFieldNames && this.match(WORD);
    if (typeof key !== 'string') throw MALFORMED;
    return key;
  }

  private isQuote(character: string): boolean {
    return character === '"' || (character === "'" && this.allows.allowSingleQuotes !== false);
  }

  private string(quote: string): string {
    const { text } = this;
    let result = '';
    for (let start = ++this.at; ;) {
      const character = text[this.at++];
      if (character === undefined || (character < ' ' && !this.allows.allowUnquotedControlChars))
        throw MALFORMED;
      if (character === quote) return result + text.slice(start, this.at - 1);
      if (character !== '\\') continue;
      result += text.slice(start, this.at - 1) + this.escaped();
      start = this.at;
    }
  }

  private escaped(): string {
    const code = this.text.charAt(this.at++);
    const digits = code === 'u' && this.match(/[\da-f]{4}/iy);
    if (digits) return String.fromCharCode(parseInt(digits, 16));
    if (Object.hasOwn(ESCAPES, code)) return ESCAPES[code];
    if (code !== 'u' && (this.isQuote(code) || this.allows.allowBackslashEscapingAnyCharacter)) return code;
    throw MALFORMED;
  }

  private expect(character: string): void {
    if (this.peek() !== character) throw MALFORMED;
    this.at++;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}

export function parseText(text: string, leniency: Leniency): ParsedText {
  const reader = new Reader(text, leniency);
  try {
    const json = reader.peek() === '' ? undefined : reader.value(0);
    reader.peek();
    return { json, stop: reader.at, isBlank: json === undefined };
  } catch (error) {
    if (error !== MALFORMED) throw error;
    return { json: undefined, stop: Math.min(reader.at, text.length), isBlank: false };
  }
}

/** The first value in the text; undefined if it is malformed. As in Spark, whatever follows it is not looked at. */
export function parseJson(text: string, leniency: Leniency = {}): Json | undefined {
  return parseText(text, leniency).json;
}

export function quoteJson(text: string): string {
  if (NEEDS_NO_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(
    /\\(?:\\|u00[01][a-f])/g,
    (escape) => escape.slice(0, 5) + escape.slice(5).toUpperCase(),
  );
}

export function doubleJson(value: number, spell = doubleToText): string {
  return Number.isFinite(value) ? spell(value) : `"${value}"`;
}

/** As the parsed text spells it. */
export function writtenText(json: Exclude<Json, string | null>): string {
  return typeof json === 'boolean' ? String(json) : (json.text ?? jsonText(json));
}

/** Without blanks, and with fractions spelled as the DOUBLEs that they are read as. */
export function jsonText(json: Json): string {
  if (typeof json === 'string') return quoteJson(json);
  if (Array.isArray(json)) return `[${json.map(jsonText).join(',')}]`;
  if (json instanceof JsonNumber) return json.isWhole ? String(BigInt(json.text)) : doubleJson(json.value);
  if (!(json instanceof JsonObject)) return String(json);
  return `{${json.keys.map((key, at) => `${quoteJson(key)}:${jsonText(json.values[at])}`).join(',')}}`;
}
