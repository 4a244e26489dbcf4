/** What a driver and its executors say to each other through Redis, and under which names. Data stays in files. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { ValueFile } from './files/value-file.js';
import type { ErrorRecord } from '../rdd/executors/error-transport.js';
import type { Task, TaskResult } from '../rdd/task.js';

export const { version } = createRequire(import.meta.url)('firesteel/package.json') as { version: string };

/** BullMQ's prefix. Each application has a queue of its own, named by its id. */
export const PREFIX = 'firesteel';
/** A hash of signed announcements by application id, and the channel that tells of changes to it. */
export const REGISTRY = `${PREFIX}:applications`;
export const APPLICATION_ID = /^[\w-]{1,100}$/;

export const driverChannel = (application: string): string => `${PREFIX}:${application}:driver`;
export const memberChannel = (application: string, member: string): string =>
  `${PREFIX}:${application}:member:${member}`;

/** The driver touches this file at every heartbeat. Whoever sees it has the driver's shared directory. */
export const pulseFile = (folder: string): string => join(folder, 'driver');

const BEATS_PER_TIMEOUT = 8;
const LONGEST_BEAT_MS = 1000;

/**
 * Silence is counted in heartbeats and never read off a clock, so a process that was itself busy, frozen or cut
 * off does not blame its peers for the time that it missed.
 */
export function rhythmOf(timeoutMs: number): { readonly beatMs: number; readonly beatsToTimeout: number } {
  const beatMs = Math.min(LONGEST_BEAT_MS, timeoutMs / BEATS_PER_TIMEOUT);
  return { beatMs, beatsToTimeout: Math.ceil(timeoutMs / beatMs) };
}

/** Other versions read this and `Refusal` to report the mismatch, so both must keep their fields. */
export interface Announcement {
  readonly kind: 'announcement';
  readonly version: string;
  readonly folder: string;
  readonly timeoutMs: number;
  /** Holds what tasks have in their environment beyond the executor's own, which may be secret. */
  readonly variables: ValueFile;
}

export interface Refusal {
  readonly kind: 'refusal';
  readonly executorId: string;
  readonly reason: string;
}

/** The data of a BullMQ job. Whoever removes the file of the body, which holds a `TaskBody`, has the task. */
export interface TaskNotice {
  readonly kind: 'task';
  readonly task: number;
  readonly body: ValueFile;
}

export interface TaskBody {
  readonly work: Omit<Task, 'resources'>;
  readonly resources: ReadonlyMap<number, ValueFile>;
}

export type Outcome =
  { readonly output: Task['output']; readonly result: TaskResult } | { readonly error: ErrorRecord };

/** From the driver to one executor. */
export type Order =
  | { readonly kind: 'welcome' | 'dismiss' }
  | { readonly kind: 'cancel' | 'resume'; readonly task: number }
  | { readonly kind: 'release'; readonly scope: number }
  | { readonly kind: 'drop'; readonly key: string };

/** From an executor to the driver. */
export type Report =
  | { readonly kind: 'join'; readonly executorId: string; readonly slots: number }
  | { readonly kind: 'leave' }
  /** The file holds what tasks have printed. */
  | { readonly kind: 'output'; readonly file: ValueFile }
  | TaskReport;

export type TaskReport = { readonly task: number } & (
  | { readonly kind: 'started' }
  /** The queue has delivered a task that somebody had taken already. */
  | { readonly kind: 'stalled' }
  /** After the end of a window, the task waits for the order to resume. */
  | { readonly kind: 'chunks'; readonly file: ValueFile; readonly endsWindow: boolean }
  /** The file holds an `Outcome`. */
  | { readonly kind: 'ended'; readonly file: ValueFile }
  /** The executor cannot use the task's files, so it cannot tell of that in a file either. */
  | { readonly kind: 'broken'; readonly reason: string }
);

/** Messages on a `Link`. A member is an executor from when it joins an application until it leaves or is lost. */
export interface Packet<Message> {
  readonly member: string;
  /** Rises with every packet, so that an old one cannot pass for a heartbeat. */
  readonly serial: number;
  /** How many messages its sender has received. */
  readonly received: number;
  /** How many messages came before these. */
  readonly offset: number;
  readonly messages: readonly Message[];
}

export type Signed =
  | Announcement
  | Refusal
  | TaskNotice
  | ({ readonly kind: 'orders' } & Packet<Order>)
  | ({ readonly kind: 'reports' } & Packet<Report>)
  /** From the driver to itself, to learn whether Redis passes messages on. */
  | { readonly kind: 'echo' };
