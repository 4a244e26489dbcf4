import { maskSecrets } from './redact.js';

/** A stretch of SQL text: `start` is the offset of its first character and `end` is one past its last. */
export interface Origin {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface SparkErrorOptions {
  readonly origin?: Origin;
  readonly cause?: unknown;
}

/** Every error that Firesteel raises on purpose. `errorClass` is the one Spark uses for the same fault. */
export class SparkError extends Error {
  override readonly name = 'SparkError';
  readonly errorClass: string;
  /** The message without its error class and SQL excerpt. */
  readonly reason: string;
  /** Where in the SQL text the fault lies, when it came from SQL. Secrets in the text are masked. */
  readonly origin?: Origin;

  constructor(errorClass: string, reason: string, { origin: place, cause }: SparkErrorOptions = {}) {
    const origin = place && { ...place, text: maskSecrets(place.text) };
    super(
      `[${errorClass}] ${reason}${origin ? `\n${excerpt(origin)}` : ''}`,
      cause === undefined ? undefined : { cause },
    );
    this.errorClass = errorClass;
    this.reason = reason;
    // Hidden from console.log, which would repeat the whole query.
    Object.defineProperty(this, 'origin', { value: origin, enumerable: false });
    Object.defineProperty(this, 'reason', { enumerable: false });
  }
}

/** Gives a SparkError that has no position yet this one; anything else comes back unchanged. */
export function locate(error: unknown, origin: Origin | undefined): unknown {
  if (!origin || !(error instanceof SparkError) || error.origin) return error;
  return new SparkError(error.errorClass, error.reason, { origin, cause: error.cause });
}

/** For what Spark can do and Firesteel cannot. `feature` is a noun phrase; `instead` is a sentence. */
export function unsupported(feature: string, instead?: string, origin?: Origin): SparkError {
  const reason = `Firesteel does not support ${feature}.${instead ? ` ${instead}` : ''}`;
  return new SparkError('UNSUPPORTED_FEATURE', reason, { origin });
}

/** For a broken invariant: never the user's fault. */
export function internalError(what: string): SparkError {
  return new SparkError('INTERNAL_ERROR', `${what} This is a bug in Firesteel; please report it.`);
}

export function messageOf(error: unknown): string {
  if (error instanceof SparkError) return error.reason;
  return error instanceof Error ? error.message : String(error);
}

const EXCERPT_MARGIN = 60;

/** The line that holds the origin, cut to a readable width, with carets under the fault. */
function excerpt({ text, start, end }: Origin): string {
  const linesBefore = text.slice(0, start).split('\n');
  const before = linesBefore[linesBefore.length - 1];
  const rest = text.slice(start).split(/\r?\n/, 1)[0];
  const lead = before.length > EXCERPT_MARGIN ? `...${before.slice(-EXCERPT_MARGIN)}` : before;
  const tail = rest.length > EXCERPT_MARGIN ? `${rest.slice(0, EXCERPT_MARGIN)}...` : rest;
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, rest.length, EXCERPT_MARGIN)));
  const heading = `Line ${linesBefore.length}, column ${before.length + 1}:`;
  return `${heading}\n${lead}${tail}\n${lead.replace(/[^\t]/g, ' ')}${carets}`;
}
