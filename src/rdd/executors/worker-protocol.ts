import type { ErrorRecord } from './error-transport.js';
import type { Output } from './output.js';
import type { Parcel } from '../packing.js';

/**
 * A task's state, in one shared word. A worker is sent its next task ahead of time, and the driver can take that
 * back without the worker's help: whichever of them first changes `offered` has it.
 */
export type Ticket = Int32Array;

export const ticketState = { offered: 0, withdrawn: 1, running: 2, notRunning: 3 } as const;

export function newTicket(): Ticket {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** False when the other side was first. */
export function claimTicket(ticket: Ticket, state: 'withdrawn' | 'running'): boolean {
  return Atomics.compareExchange(ticket, 0, ticketState.offered, ticketState[state]) === ticketState.offered;
}

export interface RunRequest {
  readonly kind: 'run';
  readonly id: number;
  readonly ticket: Ticket;
  readonly scope: number;
  /** The task without its resources. */
  readonly work: Parcel;
  /** The resources that this worker lacks. It keeps them even if the task is withdrawn. */
  readonly resources: ReadonlyMap<number, Parcel>;
}

export type DriverMessage =
  | RunRequest
  | { readonly kind: 'resume' | 'cancel'; readonly id: number }
  | { readonly kind: 'release'; readonly scope: number }
  | { readonly kind: 'drop'; readonly key: string };

/** A streaming task sends a window of chunks and then pauses until it is told to resume. */
export type WorkerMessage =
  | Output
  | { readonly kind: 'started'; readonly id: number }
  | { readonly kind: 'chunk'; readonly id: number; readonly chunk: Parcel; readonly endsWindow: boolean }
  | { readonly kind: 'done'; readonly id: number; readonly result: Parcel }
  | { readonly kind: 'failed'; readonly id: number; readonly error: ErrorRecord };
