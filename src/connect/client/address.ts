import { isIPv4 } from 'node:net';
import { SparkError } from '../../common/errors.js';

/** What a connection string says. */
export interface ServerAddress {
  /** `host:port`, with an IPv6 host in brackets. */
  readonly endpoint: string;
  readonly useSsl: boolean;
  readonly token?: string;
  readonly userId?: string;
  readonly userAgent?: string;
  readonly sessionId?: string;
  /** The parameters that are not Spark's, which go with every call. */
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = 15002;
const TOKEN_VARIABLE = 'SPARK_CONNECT_AUTHENTICATE_TOKEN';
const OWN_PARAMETERS = ['use_ssl', 'token', 'user_id', 'user_agent', 'session_id'];
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEADER_NAME = /^[\w.-]+$/;
const HEADER_VALUE = /^[ -~]*$/;
/** Those that gRPC or HTTP/2 gives a meaning of its own, and binary ones. */
const RESERVED_HEADER =
  /^(grpc-.*|.*-bin|te|host|content-(type|length)|user-agent|(proxy-)?connection|keep-alive|transfer-encoding|upgrade|http2-settings)$/;

/** No part of the string is ever quoted: where it is malformed, any part may be the token. */
function invalid(fault: string): SparkError {
  const form = 'The form is sc://host:port/;name=value;name=value.';
  return new SparkError('INVALID_CONNECT_URL', `The Spark Connect address ${fault}. ${form}`);
}

function parseEndpoint(authority: string): { host: string; port: number } {
  if (authority.includes('@')) throw invalid('has a user or password before the host; use user_id and token');
  const [, host, port = String(DEFAULT_PORT)] = /^(\[[^\]]*\]|[^:]*)(?::([^:]*))?$/.exec(authority) ?? [];
  if (host === undefined) throw invalid('has several colons; an IPv6 host goes in square brackets');
  if (/[?#\\\s=]/.test(host) || !URL.canParse(`http://${host}`)) throw invalid('has no valid host');
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65535)
    throw invalid('has a port that is not a number from 1 to 65535');
  return { host: new URL(`http://${host}`).hostname, port: Number(port) };
}

function parseParameters(texts: readonly string[]): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [index, text] of texts.entries()) {
    if (text === '') continue;
    const fault = (what: string): SparkError => invalid(`has a parameter, number ${index + 1}, ${what}`);
    const split = text.indexOf('=');
    const name = text.slice(0, split).toLowerCase();
    if (split < 0 || !HEADER_NAME.test(name)) throw fault('that is not name=value');
    if (parameters.has(name)) throw fault('that repeats an earlier one');
    if (RESERVED_HEADER.test(name)) throw fault('whose name cannot be sent as a header');
    let value: string;
    try {
      value = decodeURIComponent(text.slice(split + 1));
    } catch {
      throw fault('with a bad escape; a percent sign is written %25');
    }
    if (value === '' && OWN_PARAMETERS.includes(name)) throw fault('with an empty value');
    if (name !== 'user_id' && name !== 'user_agent' && !HEADER_VALUE.test(value))
      throw fault('whose value is not printable ASCII');
    parameters.set(name, value);
  }
  return parameters;
}

function tokenFromEnvironment(): string | undefined {
  const token = process.env[TOKEN_VARIABLE]?.trim() || undefined;
  if (token === undefined || HEADER_VALUE.test(token)) return token;
  throw new SparkError('INVALID_CONNECT_URL', `The token in ${TOKEN_VARIABLE} is not printable ASCII.`);
}

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '[::1]' || (isIPv4(host) && host.startsWith('127.'));
}

/** Reads `sc://host:port/;name=value;…`. A token for another machine turns TLS on. */
export function parseAddress(connectionString: string): ServerAddress {
  const [location, ...rest] = connectionString.trim().split(';');
  const [, authority, path] = /^sc:\/\/([^/]*)\/?(.*)$/s.exec(location) ?? [];
  if (authority === undefined) throw invalid('does not start with sc://');
  const { host, port } = parseEndpoint(authority);
  if (path !== '') throw invalid('has a path or a query; each parameter follows a semicolon');

  const parameters = parseParameters(rest);
  const headers = new Map([...parameters].filter(([name]) => !OWN_PARAMETERS.includes(name)));
  const sessionId = parameters.get('session_id')?.toLowerCase();
  if (sessionId !== undefined && !UUID.test(sessionId)) throw invalid('has a session_id that is not a UUID');
  const ssl = parameters.get('use_ssl')?.toLowerCase();
  if (ssl !== undefined && ssl !== 'true' && ssl !== 'false')
    throw invalid('has a use_ssl that is neither true nor false');

  const hasOwnAuthorization = headers.has('authorization');
  if (hasOwnAuthorization && parameters.has('token')) throw invalid('has both token and authorization');
  const token = hasOwnAuthorization ? undefined : (parameters.get('token') ?? tokenFromEnvironment());
  const needsSsl = (token !== undefined || hasOwnAuthorization) && !isLoopback(host);
  if (needsSsl && ssl === 'false')
    throw invalid(
      `has use_ssl=false, but a token (also one in ${TOKEN_VARIABLE}) goes to another machine only over TLS`,
    );

  return {
    endpoint: `${host}:${port}`,
    useSsl: needsSsl || ssl === 'true',
    token,
    userId: parameters.get('user_id'),
    userAgent: parameters.get('user_agent'),
    sessionId,
    headers,
  };
}
