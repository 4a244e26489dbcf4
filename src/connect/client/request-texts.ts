// What an error needs to know of the request that failed: its SQL, to point into, and its secrets, to leave out.
import { isSecretName, maskSecrets, REDACTED } from '../../common/redact.js';
import type { ServerAddress } from './address.js';

const SQL_FIELDS = new Set(['query', 'sql', 'expression', 'ddlString']);
/** To hide a shorter one wherever it occurs would garble the message, and so give it away. */
const SHORTEST_SECRET = 4;

export interface RequestTexts {
  readonly sql: readonly string[];
  readonly hide: (message: string) => string;
}

/** Every string in a message, with the name of its field or its key. A plan may be too deep for recursion. */
function* namedStrings(request: object): Generator<[name: string, value: string]> {
  const nodes = new Set([request]);
  for (const node of nodes) {
    const { key } = node as { key?: unknown };
    for (const [name, value] of Object.entries(node)) {
      if (typeof value === 'string') yield [name === 'value' && typeof key === 'string' ? key : name, value];
      else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) nodes.add(value);
    }
  }
}

function secretsIn(text: string): string[] {
  const masked = maskSecrets(text);
  if (masked === text) return [];
  return [...masked.matchAll(/\*+/g)].map(({ index, 0: stars }) => text.slice(index, index + stars.length));
}

export function textsOf(request: object, { token, headers }: ServerAddress): RequestTexts {
  const strings = [...namedStrings(request)];
  const sql = strings.filter(([name]) => SQL_FIELDS.has(name)).map(([, value]) => value);
  const secrets = [...strings, ...headers]
    .flatMap(([name, value]) =>
      isSecretName(name) || /^authorization$|api.?key/.test(name) ? [value] : secretsIn(value),
    )
    .concat(token ?? [])
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);
  return {
    sql,
    hide: (message) => secrets.reduce((text, secret) => text.replaceAll(secret, REDACTED), message),
  };
}
