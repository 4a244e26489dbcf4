// The failures of calls that never got as far as an exception in Spark.
import { status } from '@grpc/grpc-js';
import { SparkError } from '../../common/errors.js';
import type { ServerAddress } from './address.js';
import type { CallFailure } from './call-failure.js';

const LOST_SESSION_CLASSES = /^INVALID_HANDLE\.SESSION_(CHANGED|CLOSED|NOT_FOUND)$/;
/** Of objects in a request: about 100 chained calls, where a server's defaults allow 450. */
const DEEP_LEVELS = 300;

export function isLostSession({ errorClass }: CallFailure): boolean {
  return LOST_SESSION_CLASSES.test(errorClass ?? '');
}

export function sessionLost(errorClass = 'INVALID_HANDLE.SESSION_CHANGED'): SparkError {
  return new SparkError(
    errorClass,
    'The Spark Connect server no longer has this session: the server has restarted, or the session was closed or ' +
      'has expired. Its temporary views, settings and cached data are gone. Stop the session and create a new one.',
  );
}

export function planTooDeep(fault = 'The plan is nested too deeply to be sent'): SparkError {
  return new SparkError(
    'CONNECT_INVALID_PLAN.CANNOT_PARSE',
    `${fault}. Shorten the chain of calls, for example with one ` +
      "withColumns() for many withColumn() or with a temporary view, or raise the server's " +
      'spark.connect.grpc.marshallerRecursionLimit.',
  );
}

function isDeep(request: object): boolean {
  const isPart = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
  let level = new Set([request]);
  for (let depth = 0; depth < DEEP_LEVELS && level.size > 0; depth++)
    level = new Set([...level].flatMap((part) => Object.values(part).filter(isPart)));
  return level.size > 0;
}

function adviceOnConnecting(detail: string, { useSsl }: ServerAddress): string {
  if (/altnames/i.test(detail)) return 'Use a host name that the certificate lists.';
  if (/certificate/i.test(detail))
    return 'To trust a private certificate authority, name its PEM file in NODE_EXTRA_CA_CERTS.';
  if (/ECONNREFUSED|Name resolution/.test(detail))
    return 'Check the host and port, and that the server is running.';
  return useSsl
    ? 'Check the host and port, and that the server takes TLS, which a token for another machine also turns on.'
    : 'Check the host and port. If the server takes TLS, add /;use_ssl=true to the address.';
}

/** `detail` is the failure's message without secrets. */
export function transportError(
  failure: CallFailure,
  detail: string,
  address: ServerAddress,
  wasReached: boolean,
  request: object,
): SparkError {
  const server = `sc://${address.endpoint}`;
  const cause = detail
    .replace(
      /^No connection established\. Last error: (Error: )?|Resolution note:.*|\(\d{4}-[\dT:.Z-]+\)/gs,
      '',
    )
    .replace(/\w+:error:\w+:SSL routines:\w*:([^:]*):\S*/, 'TLS: $1')
    .replace(/\s+/g, ' ')
    .replace(/^ |[ .]+$/g, '');
  const said = `(${cause || status[failure.code]})`;
  const error = (name: string, reason: string): SparkError => new SparkError(`CONNECT.${name}`, reason);

  if (failure.isTransient && !wasReached)
    return error(
      'UNAVAILABLE',
      `Cannot reach a Spark Connect server at ${server} ${said}. ${adviceOnConnecting(detail, address)}`,
    );
  if (failure.isTransient)
    return error(
      'UNAVAILABLE',
      `The Spark Connect server at ${server} is not available ${said}. A command that was under way may or may not have taken effect.`,
    );
  // This is all that the server says when it cannot decode a request. If its stack overflows, it says nothing.
  const isUnexplained = ['Application error processing RPC', ''].includes(cause);
  if (failure.code === status.UNKNOWN && isUnexplained && isDeep(request))
    return planTooDeep(
      'The server could not read the request, most likely because the plan is nested too deeply',
    );
  switch (failure.code) {
    case status.UNAUTHENTICATED: {
      const fault = address.token === undefined ? 'asks for a token' : 'refused the token';
      const fix = 'Give it in the address, as /;token=…, or in SPARK_CONNECT_AUTHENTICATE_TOKEN.';
      return error('UNAUTHENTICATED', `The server at ${server} ${fault} ${said}. ${fix}`);
    }
    case status.UNKNOWN:
      return error('UNKNOWN', `A call to the server at ${server} failed ${said}. Its log may say why.`);
    case status.UNIMPLEMENTED:
      return error(
        'UNIMPLEMENTED',
        `The server at ${server} does not know this call ${said}. Check that it is a Spark Connect server.`,
      );
    case status.RESOURCE_EXHAUSTED: {
      const fix =
        "If the plan is too large, send less in it or raise the server's spark.connect.grpc.maxInboundMessageSize.";
      return error('RESOURCE_EXHAUSTED', `The server at ${server} refused the call ${said}. ${fix}`);
    }
    default:
      return error(status[failure.code] ?? 'UNKNOWN', `A call to the server at ${server} failed ${said}.`);
  }
}
