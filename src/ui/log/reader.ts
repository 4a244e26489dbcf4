import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getDotPath, safeParse, type GenericSchema } from 'valibot';
import { Config } from '../../common/config.js';
import { messageOf, SparkError } from '../../common/errors.js';
import type { ApplicationStart, StatusEvent } from '../status/events.js';
import type { Application, ApplicationInfo } from '../status/model.js';
import { StatusStore } from '../status/store.js';
import { FORMAT, IN_PROGRESS, VERSION } from './format.js';
import { linesOf, unreadable, type Line } from './lines.js';
import { eventSchema, headerSchema } from './schema.js';

export interface EventLogFile {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
  /** Its application is running, or was killed. */
  readonly inProgress: boolean;
}

/** The folder's files, without links and hidden ones. Reading tells which of them are no logs, and why. */
export async function listEventLogs(folder: string): Promise<EventLogFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause: unknown) => {
    const reason = `Cannot list the event logs in ${folder}. ${messageOf(cause)}`;
    throw new SparkError('PATH_NOT_FOUND', reason, { cause });
  });
  const names = entries
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map(({ name }) => name);
  const files = names.sort().map(async (name): Promise<EventLogFile[]> => {
    const path = join(folder, name);
    // A log is renamed when its application ends.
    const found = await stat(path).catch(() => undefined);
    return found
      ? [{ path, size: found.size, modified: found.mtimeMs, inProgress: name.endsWith(IN_PROGRESS) }]
      : [];
  });
  return (await Promise.all(files)).flat();
}

/** Replays a log, within the limits of retention that `config` sets. A last line that is cut short is left out. */
export async function readEventLog(path: string, config = new Config()): Promise<Application> {
  let store: StatusStore | undefined;
  for await (const lines of linesOf(path)) {
    for (const line of lines) {
      const event = store && eventIn(path, line);
      if (event) store!.apply(event);
      store ??= new StatusStore(headerIn(path, line), config);
    }
  }
  if (!store) throw unreadable(path, 'It is empty.');
  return store;
}

/** Parses only the header and the last lines, so it does not notice damage between them. */
export async function summarizeEventLog(path: string): Promise<ApplicationInfo> {
  let info: ApplicationStart['info'] | undefined;
  let tail: Line[] = [];
  for await (const lines of linesOf(path)) {
    info ??= headerIn(path, lines.shift()!).info;
    tail = [...tail, ...lines.slice(-2)].slice(-2);
  }
  if (!info) throw unreadable(path, 'It is empty.');
  const last = tail.map((line) => eventIn(path, line)).findLast((event) => event !== undefined);
  const lastUpdated = Math.max(info.startTime, last?.time ?? 0);
  return { ...info, lastUpdated, ...(last?.type === 'applicationEnd' && { endTime: last.time }) };
}

/** It drops a byte-order mark. */
const utf8 = new TextDecoder('utf-8', { fatal: true });

function jsonIn({
  bytes,
}: Line): { value: unknown; fault?: undefined } | { value?: undefined; fault: string } {
  try {
    return { value: JSON.parse(utf8.decode(bytes)) };
  } catch (error) {
    return { fault: error instanceof SyntaxError ? 'It is not valid JSON' : 'It is not UTF-8 text' };
  }
}

function headerIn(path: string, line: Line): ApplicationStart {
  const { value, fault } = jsonIn(line);
  const { format, version, Event } = (value ?? {}) as Record<string, unknown>;
  if (fault && line.bytes.includes(FORMAT)) throw damaged(path, line, fault, 'Restore the file from a copy.');
  if (typeof Event === 'string')
    throw unreadable(path, "It is a log of Apache Spark's, which only Spark's history server reads.");
  if (format !== FORMAT) {
    const advice = 'Firesteel reads only the logs that it writes with spark.eventLog.enabled.';
    throw unreadable(path, `Its first line is not the header of one. ${advice}`);
  }
  if (typeof version === 'number' && version > VERSION) {
    const reason = `It has version ${version} of the format, and this Firesteel reads up to version ${VERSION}. Upgrade Firesteel.`;
    throw unreadable(path, reason);
  }
  if (version !== VERSION)
    throw damaged(path, line, 'It names no known version', 'Restore the file from a copy.');
  return checked(headerSchema, value, (problem) =>
    damaged(path, line, problem, 'Restore the file from a copy.'),
  );
}

function eventIn(path: string, line: Line): StatusEvent | undefined {
  const { value, fault } = jsonIn(line);
  if (fault && !line.isEnded) return undefined;
  const failure = (problem: string): SparkError =>
    damaged(path, line, problem, 'Delete that line to see the rest.');
  if (fault) throw failure(fault);
  return checked(eventSchema, value, failure);
}

function checked<T>(
  schema: GenericSchema<unknown, T>,
  value: unknown,
  failure: (problem: string) => Error,
): T {
  const result = safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const field = getDotPath(result.issues[0]);
  throw failure(
    field ? `Its field \`${field.slice(0, 100)}\` is missing or has a wrong value` : 'It is no event',
  );
}

function damaged(path: string, { number }: Line, problem: string, advice: string): SparkError {
  return unreadable(path, `Line ${number} is damaged. ${problem}. ${advice}`);
}
