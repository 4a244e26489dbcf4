import { fromBinary } from '@bufbuild/protobuf';
import { anyUnpack } from '@bufbuild/protobuf/wkt';
import type { Any } from '@bufbuild/protobuf/wkt';
import { status } from '@grpc/grpc-js';
import type { Metadata } from '@grpc/grpc-js';
import { ErrorInfoSchema, RetryInfoSchema, StatusSchema } from '../proto/status_pb.js';
import type { ErrorInfo } from '../proto/status_pb.js';

/** How grpc-js words a stream that broke under it. */
const BROKEN_STREAM = /RST_STREAM|ECONNRESET|EPIPE|ETIMEDOUT|Write error/;

function readDetails(trailers: Metadata | undefined): { info?: ErrorInfo; retryAfterMs?: number } {
  const [bytes] = trailers?.get('grpc-status-details-bin') ?? [];
  try {
    const details: Any[] = bytes ? fromBinary(StatusSchema, bytes as Buffer).details : [];
    const info = details.map((each) => anyUnpack(each, ErrorInfoSchema)).find(Boolean);
    const retry = details.map((each) => anyUnpack(each, RetryInfoSchema)).find(Boolean);
    const { seconds = 0n, nanos = 0 } = retry?.retryDelay ?? {};
    return { info, retryAfterMs: retry && Number(seconds) * 1000 + nanos / 1e6 };
  } catch {
    // The status and its text say enough without them.
    return {};
  }
}

/** One attempt at a call that ended with a gRPC status. It stays in this folder: callers get a SparkError. */
export class CallFailure extends Error {
  /** What Spark says of its exception. A failure of the network or of a proxy has none. */
  readonly info?: ErrorInfo;
  /** How long the server asks to be left alone before another attempt. */
  readonly retryAfterMs?: number;

  constructor(
    readonly code: status,
    message: string,
    trailers?: Metadata,
  ) {
    super(message);
    ({ info: this.info, retryAfterMs: this.retryAfterMs } = readDetails(trailers));
  }

  get errorClass(): string | undefined {
    return this.info?.metadata.errorClass ?? /^\s*\[([A-Z_][A-Z_\d.]*)\]/.exec(this.message)?.[1];
  }

  /** Whether the same call may well succeed in a moment. */
  get isTransient(): boolean {
    if (this.retryAfterMs !== undefined || this.code === status.UNAVAILABLE) return true;
    if (this.errorClass === 'INVALID_CURSOR.DISCONNECTED') return true;
    if (this.info) return false;
    return (
      this.code === status.CANCELLED || (this.code === status.INTERNAL && BROKEN_STREAM.test(this.message))
    );
  }
}
