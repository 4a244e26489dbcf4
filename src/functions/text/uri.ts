// URIs as java.net.URI reads them (RFC 2396). Node's URL follows another standard, and repairs what Java refuses.
import { isIPv6 } from 'node:net';

/** The parts as they are written, with their escapes. */
export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

/** Tests for text of unreserved characters, escapes, visible characters beyond ASCII, and `punctuation`. */
function madeOf(punctuation: string): (text?: string) => boolean {
  const illegal = new RegExp(
    `[^\\w\\-!.~'()*%${punctuation}\\xa1-\\u{10ffff}]|\\p{Z}|%(?![\\dA-Fa-f]{2})`,
    'u',
  );
  return (text = '') => !illegal.test(text);
}

const isUriText = madeOf(';/?:@&=+$,\\[\\]');
const isPath = madeOf(';/:@&=+$,');
const isUserInfo = madeOf(';:&=+$,');
const isRegistryName = madeOf(';:@&=+$,');

const OUTLINE = /^(?:([^:/?#]*):)?([^#]*)(?:#([^]*))?$/;
const HIERARCHY = /^(?:\/\/([^/?]*))?([^?]*)(?:\?([^]*))?$/;
const SERVER = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const MAX_PORT = 2 ** 31 - 1;

function isHost(host: string): boolean {
  if (host.startsWith('[')) return host.endsWith(']') && isIPv6(host.slice(1, -1));
  if (/^\d+(\.\d+){3}$/.test(host)) return host.split('.').every((byte) => Number(byte) <= 255);
  const labels = host.replace(/\.$/, '').split('.');
  const endsWell = labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]);
  return endsWell && labels.every((label) => /^(?!-)[a-z\d-]+(?<!-)$/i.test(label));
}

/** An authority that names no server, such as `my_host`, is valid but has no parts. */
function parseAuthority(authority: string): Uri | undefined {
  const [, userInfo, host = '', port = ''] = SERVER.exec(authority) ?? [];
  if (isHost(host) && isUserInfo(userInfo) && Number(port) <= MAX_PORT) return { authority, userInfo, host };
  return isRegistryName(authority) ? { authority } : undefined;
}

/** Undefined if the text is not a URI. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, rest, fragment] = OUTLINE.exec(text)!;
  if (!isUriText(fragment)) return undefined;
  if (scheme !== undefined) {
    if (!/^[a-z][a-z\d+.-]*$/i.test(scheme) || rest === '') return undefined;
    if (!rest.startsWith('/')) return isUriText(rest) ? { scheme, fragment } : undefined;
  }
  if (rest === '//' && fragment === undefined) return undefined;
  const [, authority, path, query] = HIERARCHY.exec(rest)!;
  const server = authority ? parseAuthority(authority) : {};
  return server && isPath(path) && isUriText(query)
    ? { scheme, ...server, path, query, fragment }
    : undefined;
}
