import { decodeUtf8 } from '../../../columnar/bytes.js';
import { SparkError } from '../../../common/errors.js';
import type { BoundCall, FunctionDeclaration } from '../../declaration.js';
import { overload, scalar } from '../../define.js';
import { string } from '../../parameters.js';
import { compiledOnce } from '../../text/compiled.js';
import { firstMatch, javaPattern } from '../../text/java-regex.js';
import { uncoerced } from '../../text/uncoerced.js';
import { parseUri, type Uri } from '../../text/uri.js';

const PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ['PROTOCOL', (uri) => uri.scheme],
  ['AUTHORITY', (uri) => uri.authority],
  ['USERINFO', (uri) => uri.userInfo],
  ['HOST', (uri) => uri.host],
  ['PATH', (uri) => uri.path],
  ['QUERY', (uri) => uri.query],
  ['FILE', ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ['REF', (uri) => uri.fragment],
]);

function urlParsing(
  raises: (call: BoundCall) => boolean,
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  const partOf = (url: string, part: string, call: BoundCall): string | null => {
    const uri = parseUri(url);
    if (uri || !raises(call)) return (uri && PARTS.get(part)?.(uri)) ?? null;
    throw new SparkError(
      'INVALID_URL',
      `'${url}' is not a valid URL. Escape its characters, or use try_parse_url.`,
    );
  };
  const result = { returns: string, addsNulls: true };
  return scalar({
    ...about,
    overloads: [
      overload({
        args: [uncoerced(string), uncoerced(string)],
        ...result,
        prepare: (call) => ({ apply: (url, part) => partOf(url, part, call) }),
      }),
      overload({
        args: [uncoerced(string), uncoerced(string), uncoerced(string)],
        ...result,
        prepare(call) {
          // Spark does not quote the key, so it is a regular expression.
          const compile = compiledOnce((key) => javaPattern(`(&|^)${key}=([^&]*)`));
          return {
            apply(url, part, key) {
              const query = part === 'QUERY' ? partOf(url, part, call) : null;
              if (query === null) return null;
              const { regex, groups } = compile(key);
              return firstMatch(regex, query)?.[groups[2]] ?? null;
            },
          };
        },
      }),
    ],
  });
}

export const parseUrl = urlParsing(({ semantics }) => semantics.ansi, {
  name: 'parse_url',
  summary:
    'The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or one key of its QUERY.',
  examples: {
    "parse_url('https://example.org:8080/a?q=1', 'HOST')": 'example.org',
    "parse_url('/find?q=oak&page=2', 'QUERY', 'page')": '2',
  },
});

export const tryParseUrl = urlParsing(() => false, {
  name: 'try_parse_url',
  summary: '`parse_url`, but NULL for an invalid URL even in ANSI mode.',
  examples: { "try_parse_url('https://example.org/a b', 'PATH')": 'NULL' },
});

export const urlEncode = scalar({
  name: 'url_encode',
  args: [string],
  returns: string,
  nullableInSchema: true,
  summary: 'Escapes a string as an HTML form does, with `+` for a space.',
  examples: { "url_encode('café au lait?')": 'caf%C3%A9+au+lait%3F' },
  apply: (text) =>
    encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) =>
      found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
    ),
});

function urlDecoded(text: string): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) return null;
  return text.replaceAll('+', ' ').replace(/(?:%..)+/g, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
    return decodeUtf8(bytes, 0, bytes.length);
  });
}

export const urlDecode = scalar({
  name: 'url_decode',
  args: [string],
  returns: string,
  nullableInSchema: true,
  summary: 'The reverse of `url_encode`.',
  examples: { "url_decode('caf%C3%A9+noir')": 'café noir' },
  apply(text) {
    const decoded = urlDecoded(text);
    if (decoded !== null) return decoded;
    const reason = `In '${text}', a % lacks its two hexadecimal digits. Write %25, or use try_url_decode.`;
    throw new SparkError('CANNOT_DECODE_URL', reason);
  },
});

export const tryUrlDecode = scalar({
  name: 'try_url_decode',
  args: [string],
  returns: string,
  addsNulls: true,
  summary: '`url_decode`, but NULL for a malformed escape.',
  examples: { "try_url_decode('100%')": 'NULL' },
  apply: urlDecoded,
});
