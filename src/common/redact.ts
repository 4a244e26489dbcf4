export const REDACTED = '*********(redacted)';

/** What Spark takes for a secret, in a name or in a value. */
const SECRET = /secret|password|token|access[.]?key/i;

/** It runs to the last `@`, since people forget to escape the ones in a password. */
const URL_PASSWORD = /(?<=:\/\/[^\s:/'"]*:)[^\r\n]*(?=@)/;

/** Any of them may be a header that holds a key. */
const CONNECT_PARAMETERS = /(?<=^\s*sc:\/\/[^;]*;).+/is;

export function isSecretName(name: string): boolean {
  return SECRET.test(name);
}

/** An address as it may be shown. */
export function redactUrl(url: string): string {
  return url.replace(URL_PASSWORD, REDACTED).replace(CONNECT_PARAMETERS, REDACTED);
}

/** Options, properties or settings as they may be shown. */
export function redactOptions(options: Readonly<Record<string, string>>): Record<string, string> {
  const shown = (key: string, value: string): string =>
    SECRET.test(key) || SECRET.test(value) ? REDACTED : redactUrl(value);
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, shown(key, value)]));
}

/** Wider than `SECRET`, because a misspelt key is one reason for an error to quote the statement. */
const SECRET_WORD = String.raw`(?:secret|pas+w|pwd|\bpass\b|token|access[.]?key)`;
const SECRET_KEY = new RegExp(SECRET_WORD, 'i');
const KEY = String.raw`${SECRET_WORD}[\w.]{0,64}`;
const MAY_HOLD_SECRET = new RegExp(`${SECRET_WORD}|://`, 'i');
const OPTIONS_START = /\b(?:(?:OPTIONS?|(?:TBL|DB)?PROPERTIES)\s*\(|jdbc\b)/i;

/** A quote that ends a string, going by what follows it. One in the middle of a word was not meant to. */
const closing = (quote: string): string => String.raw`(?<!\\)${quote}(?=\s*(?:[,);]|$)|\s+\w)`;
const ANY_CLOSING = closing(`['"]`);
const BETWEEN = String.raw`(?:[\s=:>,]|/\*[^*]*\*/|--.*\n){0,200}`;

/** Each finds a secret as its group `secret`. They must work on text that does not parse. */
const patterns = (...sources: string[]): RegExp[] => sources.map((source) => new RegExp(source, 'dgi'));

const SECRETS_ANYWHERE = patterns(
  // password = 'x'
  String.raw`${KEY}\s*[=:]\s*'(?<secret>[^\s,)|'][^'\n]*)'`,
  // In a URL: ?password=x, and user:x@host
  String.raw`[?&;][\w.]{0,64}${KEY}=(?!['"][\s,)|])(?<secret>.*?)(?:&\w+=|${ANY_CLOSING}|$|(?=\n))`,
  String.raw`://[^\s:/'"]*:(?<secret>(?:(?!${ANY_CLOSING}).){0,4096})@`,
  // SET a.password = x
  String.raw`\bSET\s+\x60?[\w.:-]{0,200}${KEY}\x60?[\s=]+(?<secret>.*)`,
);

/** Among options, whatever follows the key is its value, however badly it is quoted. */
const SECRETS_IN_OPTIONS = patterns(
  String.raw`(?:(?<keyQuote>['"\x60])[\w.]{0,64}${KEY}\k<keyQuote>|(?<![\w.'"\x60])[\w.]{0,64}${KEY})${BETWEEN}r?(?<quote>['"\x60])(?<secret>[^]*?)(?:${closing(String.raw`\k<quote>`)}|$)`,
  String.raw`(?<![?&;][\w.]{0,64})${KEY}['"\x60]?[\s=:]+(?!FROM\b|AS\b)(?<secret>[^\s,)'"\x60=][^\s,)]*)`,
);

/** Whether SQL text would have its value hidden. */
export function mayNameSecret(key: string): boolean {
  return SECRET_KEY.test(key);
}

/** SQL text with stars for the secrets in it. Everything else keeps its place, so an offset holds for both. */
export function maskSecrets(sql: string): string {
  if (!MAY_HOLD_SECRET.test(sql)) return sql;
  const matches = (pattern: RegExp) => [...sql.matchAll(pattern)];
  const optionsStart = sql.search(OPTIONS_START);
  const inOptions = optionsStart < 0 ? [] : SECRETS_IN_OPTIONS.flatMap(matches);
  const found = [
    ...SECRETS_ANYWHERE.flatMap(matches),
    ...inOptions.filter(({ index }) => index > optionsStart),
  ];
  const characters = sql.split('');
  for (const match of found) {
    const [start, end] = match.indices!.groups!.secret;
    for (let at = start; at < end; at++) if (characters[at] !== '\n') characters[at] = '*';
  }
  return characters.join('');
}

/** Whether a stretch of SQL text has any part of a secret in it. */
export function isSecretAt({ text, start, end }: { text: string; start: number; end: number }): boolean {
  return maskSecrets(text).slice(start, end) !== text.slice(start, end);
}
