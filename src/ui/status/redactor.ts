import { maskSecrets, mayNameSecret, REDACTED, redactOptions } from '../../common/redact.js';

/** A shorter one is hidden where its key stands beside it, but would match too much anywhere else. */
const SHORTEST_REMEMBERED = 4;
const LONGEST_REMEMBERED = 4096;
const MOST_REMEMBERED = 200;
/** What is searched beyond the end of a text that is cut, so that no secret is shown for lack of its own end. */
const MARGIN = 8192;

/** `key = 'value'`, `key 'value'` or `?key=value`. It only looks ahead, since a value can be the next key. */
const KEY_AND_VALUE =
  /(?<![\w.-])(?<key>[\w.-]+)(?=['"`]?\s{0,20}(?:=>?|:)?\s{0,20}(?<quote>['"])(?<quoted>(?:(?!\k<quote>)[^\\]|\\.){1,4096})\k<quote>|=(?<bare>[^\s&;,'")]+))/g;
/** A plan's comparison of a column with a literal, such as `(password#3 = 'x')`. */
const COMPARISON = /(?<!\w)(?<column>\w+)#\d+ (?:=|<=>) (?![\w.]+#\d)(?<literal>'(?:[^'\\]|\\.)*'|[^)\n]+)/g;

const escaped = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');

/**
 * Makes texts fit to be shown and logged. A secret that it has met beside its key, in a setting or in SQL, is
 * remembered, because plans, generated code and errors repeat such values without their keys.
 */
export class Redactor {
  private readonly remembered = new Set<string>();
  private anyRemembered: RegExp | undefined;

  /** `extra` is `spark.redaction.regex`. */
  constructor(private readonly extra: RegExp | null) {}

  settings(entries: ReadonlyMap<string, string>): Record<string, string> {
    const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
    const shown = redactOptions(Object.fromEntries(sorted));
    for (const [key, value] of sorted) {
      if (this.isSecretKey(key)) this.remember(value);
      const isSecret = this.isSecretKey(key) || this.extra?.test(value);
      shown[key] = isSecret || shown[key] === REDACTED ? REDACTED : this.text(shown[key], LONGEST_REMEMBERED);
    }
    return shown;
  }

  /** With its secrets hidden and at most about `limit` characters. */
  text(whole: string, limit: number): string {
    const text = this.hide(whole.slice(0, limit + MARGIN));
    if (whole.length <= limit) return text;
    // A slice would keep the whole text alive, and a copy does not.
    return `${Buffer.from(text.slice(0, limit)).toString()}… (${whole.length - limit} more characters)`;
  }

  private hide(original: string): string {
    const { extra } = this;
    let text = maskSecrets(original);
    if (text !== original) {
      for (const { index, 0: stars } of text.matchAll(/\*+/g))
        this.remember(original.slice(index, index + stars.length));
    }
    if (extra) {
      for (const { groups } of [...text.matchAll(KEY_AND_VALUE)]) {
        if (!extra.test(groups!.key)) continue;
        const { quote = '', quoted, bare } = groups!;
        this.remember(quoted ?? bare);
        text = text.replaceAll(
          quote ? quote + quoted + quote : `=${bare}`,
          `${quote || '='}${REDACTED}${quote}`,
        );
      }
    }
    text = text.replace(COMPARISON, (comparison: string, column: string, literal: string) => {
      if (!this.isSecretKey(column)) return comparison;
      this.remember(literal.replace(/^'|'$/g, ''));
      return comparison.slice(0, -literal.length) + REDACTED;
    });
    if (this.remembered.size === 0) return text;
    const longestFirst = (): string[] => [...this.remembered].sort((a, b) => b.length - a.length);
    this.anyRemembered ??= new RegExp(
      `(?<![^\\W_])(?:${longestFirst().map(escaped).join('|')})(?![^\\W_])`,
      'g',
    );
    return text.replace(this.anyRemembered, REDACTED);
  }

  private isSecretKey(key: string): boolean {
    return mayNameSecret(key) || this.extra?.test(key) === true;
  }

  private remember(secret: string): void {
    const { remembered } = this;
    if (secret.length < SHORTEST_REMEMBERED || secret.length > LONGEST_REMEMBERED) return;
    if (remembered.has(secret) || /^(\*+(\(redacted\)?)?|true|false|null)$/i.test(secret)) return;
    if (remembered.add(secret).size > MOST_REMEMBERED) remembered.delete(remembered.values().next().value!);
    this.anyRemembered = undefined;
  }
}
