const REDACTED = '*********(redacted)';

/** What Spark takes for a secret, in a name or in a value. */
const SECRET = /secret|password|token|access[.]?key/i;

/** It runs to the last `@`, since people forget to escape the ones in a password. */
const URL_PASSWORD = /(?<=:\/\/[^\s:/'"]*:)[^\r\n]*(?=@)/;

export function isSecretName(name: string): boolean {
  return SECRET.test(name);
}

/** Options, properties or settings as they may be shown. */
export function redactOptions(options: Readonly<Record<string, string>>): Record<string, string> {
  const shown = (key: string, value: string): string =>
    SECRET.test(key) || SECRET.test(value) ? REDACTED : value.replace(URL_PASSWORD, REDACTED);
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, shown(key, value)]));
}

/** Wider than `SECRET`, because a misspelt key is one reason for an error to quote the statement. */
const SECRET_WORD = String.raw`(?:secret|pas+w|pwd|\bpass\b|token|access[.]?key)`;
const KEY = String.raw`${SECRET_WORD}[\w.]{0,64}`;
const MAY_HOLD_SECRET = new RegExp(`${SECRET_WORD}|://`, 'i');
const OPTIONS_START = /\b(?:OPTIONS?|(?:TBL|DB)?PROPERTIES|USING\s+jdbc)\b/i;

/** A quote that ends a string, going by what follows it. One in the middle of a word was not meant to. */
const closing = (quote: string): string => String.raw`(?<!\\)${quote}(?=\s*(?:[,);]|$)|\s+\w)`;
const ANY_CLOSING = closing(`['"]`);
const BETWEEN = String.raw`(?:\s|[=:>]|/\*[^*]*\*/|--.*\n)`;

/** Each finds a secret as its group `secret`. They must work on text that does not parse. */
const SECRETS_IN_SQL = [
  // password 'x', and 'password' = 'x'
  String.raw`(?:(?<keyQuote>['"\x60])[\w.]{0,64}${KEY}\k<keyQuote>|${KEY}(?!['"]\s*[,)]|'\s))${BETWEEN}*r?(?<quote>['"\x60])(?<secret>[^]*?)(?:${closing(String.raw`\k<quote>`)}|$)`,
  // In a URL: ?password=x, and user:x@host
  String.raw`[?&;][\w.]{0,64}${KEY}=(?<secret>.*?)(?:&\w+=|${ANY_CLOSING}|$|(?=\n))`,
  String.raw`://[^\s:/'"]*:(?<secret>(?:(?!${ANY_CLOSING}).)*)@`,
  // SET a.password = x
  String.raw`\bSET\s+\x60?[\w.:-]{0,200}${KEY}\x60?[\s=]+(?<secret>.*)`,
].map((pattern) => new RegExp(pattern, 'dgi'));

/** Only among options can a word after the key be taken for its value. */
const UNQUOTED_OPTION = new RegExp(
  String.raw`${KEY}['"\x60]?[\s=:]+(?!FROM\b|AS\b)(?<secret>[^\s,)'"\x60=][^\s,)]*)`,
  'dgi',
);

/** SQL text with stars for the secrets in it. Everything else keeps its place, so an offset holds for both. */
export function maskSecrets(sql: string): string {
  if (!MAY_HOLD_SECRET.test(sql)) return sql;
  const optionsStart = OPTIONS_START.exec(sql)?.index ?? Infinity;
  const found = [
    ...SECRETS_IN_SQL.flatMap((pattern) => [...sql.matchAll(pattern)]),
    ...[...sql.matchAll(UNQUOTED_OPTION)].filter(({ index }) => index > optionsStart),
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
