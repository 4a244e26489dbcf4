/** Where results go. */
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SparkError } from '../../common/errors.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { fileProblem, surviveOutputFailure, UsageError } from '../exit.js';

/** Settles once the chunk may be reused, and rejects once the work is cancelled. */
export type Write = (chunk: string | Uint8Array) => Promise<void>;

export interface Destination {
  /** Whether ending the process now would leave a file behind. */
  readonly needsClosing?: boolean;
  write(chunk: string | Uint8Array): Promise<void> | void;
  /** Called after the last write, if all went well. */
  finish?(): void;
  /** Called in the end, whatever happened. */
  close?(): void;
}

/** So much output waits in memory, where a signal leaves nothing to remove. */
const MOST_HELD_BYTES = 1 << 20;

/** The reader of a pipe, such as `head`, has seen enough. That is no failure. */
export class PipeClosed extends Error {}

function writeFailure(place: string, cause: unknown): Error {
  if ((cause as NodeJS.ErrnoException).code === 'EPIPE') return new PipeClosed();
  return new SparkError('TASK_WRITE_FAILED', `Cannot write ${place}: ${fileProblem(cause)}.`, { cause });
}

export function writerTo(destination: Destination, signal: AbortSignal): Write {
  const cancellation = Cancellation.of(signal);
  return async (chunk) => {
    signal.throwIfAborted();
    if (chunk.length > 0) await cancellation.race(Promise.resolve(destination.write(chunk)));
    // Files and terminals take their bytes without a turn of the event loop, in which alone Ctrl-C is noticed.
    await nextTurn();
  };
}

export function standardOutput(): Destination {
  surviveOutputFailure();
  return {
    write: (chunk) =>
      new Promise((resolve, reject) => {
        process.stdout.write(chunk, (error) =>
          error ? reject(writeFailure('the result', error)) : resolve(),
        );
      }),
  };
}

/** Such a name stands for a stream that the caller has opened, and may lead to a log that must not be replaced. */
const OPEN_STREAM = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/self)\/fd\/\d+)$/;

/** Where the links lead, also if no file is there yet. */
function pastLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return pastLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** A file that is written under a hidden name, and takes the place of the old one only when it is whole. */
export class OutputFile implements Destination {
  private readonly target: string;
  /** Undefined for a device, a named pipe or an open stream, which cannot be replaced. */
  private readonly draft?: string;
  private readonly mode?: number;
  private descriptor?: number;
  private readonly held: Buffer[] = [];
  private heldBytes = 0;

  /** It finds out before any query has run whether the file can be written. */
  constructor(private readonly path: string) {
    try {
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
      if (old) fs.accessSync(path, fs.constants.W_OK);
      const isStream = old !== undefined && (!old.isFile() || OPEN_STREAM.test(path));
      this.target = isStream ? path : pastLinks(path);
      if (isStream) return;
      fs.accessSync(dirname(this.target), fs.constants.W_OK);
      const unique = `${process.pid}-${Date.now().toString(36)}`;
      this.draft = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${unique}.tmp`);
      this.mode = old?.mode;
    } catch (error) {
      throw new UsageError(`Cannot write ${path}: ${fileProblem(error)}.`);
    }
  }

  get needsClosing(): boolean {
    return this.draft !== undefined && this.descriptor !== undefined;
  }

  write(chunk: string | Uint8Array): void {
    const mayWait = this.draft !== undefined && this.descriptor === undefined;
    if (mayWait && (this.heldBytes += Buffer.byteLength(chunk)) <= MOST_HELD_BYTES)
      this.held.push(Buffer.from(chunk));
    else this.use((descriptor) => fs.writeFileSync(descriptor, chunk));
  }

  finish(): void {
    this.use((descriptor) => {
      if (this.draft === undefined) return;
      if (this.mode !== undefined) fs.fchmodSync(descriptor, this.mode);
      this.descriptor = undefined;
      fs.closeSync(descriptor);
      fs.renameSync(this.draft, this.target);
    });
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    if (this.draft !== undefined) fs.rmSync(this.draft, { force: true });
  }

  private use(action: (descriptor: number) => void): void {
    try {
      this.descriptor ??= fs.openSync(this.draft ?? this.target, this.draft ? 'wx' : 'a', this.mode);
      for (const chunk of this.held.splice(0)) fs.writeFileSync(this.descriptor, chunk);
      action(this.descriptor);
    } catch (error) {
      throw writeFailure(this.path, error);
    }
  }
}
