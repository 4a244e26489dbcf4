import { basename } from 'node:path';
import type { Config } from '../../common/config.js';
import { messageOf } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { listEventLogs, readEventLog, summarizeEventLog } from '../log/reader.js';
import type { Application, ApplicationInfo } from '../status/model.js';

/** A file of the folder. It has an `info`, a `problem`, or both if the damage showed only when it was read in full. */
export interface Log {
  readonly path: string;
  /** Changes when the file does. */
  readonly stamp: string;
  readonly info?: ApplicationInfo;
  problem?: string;
}

interface Replay {
  readonly stamp: string;
  readonly application: Promise<Application>;
  /** Until when it is served even though its file has grown. */
  restsUntil: number;
}

/** Pages poll, so a growing log is read again only after this many times as long as reading it took. */
const REST_FACTOR = 4;

/** The event logs of a folder as they are at each call. Ids are only looked up, and never become paths. */
export class LogFolder {
  private known = new Map<string, Log>();
  private scanning: Promise<Log[]> | undefined;
  /** By path, the least recently used first. */
  private readonly replays = new Map<string, Replay>();

  constructor(
    private readonly folder: string,
    private readonly config: Config,
  ) {}

  /** The newest application first, and files that name none last. */
  logs(): Promise<Log[]> {
    return (this.scanning ??= this.scan().finally(() => (this.scanning = undefined)));
  }

  /** Rejects if its log is damaged. */
  async find(id: string): Promise<Application | undefined> {
    const log = (await this.logs()).find(({ info }) => info?.id === id);
    if (!log) return undefined;
    try {
      return await this.replay(log);
    } catch (error) {
      // A log is renamed when its application ends.
      if (!(await this.logs()).some(({ path }) => path === log.path)) return this.find(id);
      log.problem = messageOf(error);
      throw error;
    }
  }

  private async scan(): Promise<Log[]> {
    const found = new Map<string, Log>();
    // Of two copies of one log, the longer knows more.
    for (const { path, size, modified } of (await listEventLogs(this.folder)).sort(
      (a, b) => b.size - a.size,
    )) {
      const [stamp, earlier] = [`${size} ${modified}`, this.known.get(path)];
      found.set(path, earlier?.stamp === stamp ? earlier : await summarize(path, stamp));
    }
    this.known = found;
    for (const path of this.replays.keys()) if (!found.has(path)) this.replays.delete(path);
    return withCopiesMarked([...found.values()]).sort(
      (a, b) => (b.info?.startTime ?? 0) - (a.info?.startTime ?? 0) || a.path.localeCompare(b.path),
    );
  }

  private replay(log: Log): Promise<Application> {
    const kept = this.replays.get(log.path);
    const replay = kept && (kept.stamp === log.stamp || Date.now() < kept.restsUntil) ? kept : this.read(log);
    this.replays.delete(log.path);
    this.replays.set(log.path, replay);
    const [oldest] = this.replays.keys();
    if (this.replays.size > this.config.get(settings.historyRetained)) this.replays.delete(oldest);
    return replay.application;
  }

  private read({ path, stamp }: Log): Replay {
    const start = Date.now();
    const application = readEventLog(path, this.config).finally(() => {
      replay.restsUntil = Date.now() + (Date.now() - start) * REST_FACTOR;
    });
    const replay: Replay = { stamp, application, restsUntil: Infinity };
    return replay;
  }
}

async function summarize(path: string, stamp: string): Promise<Log> {
  try {
    return { path, stamp, info: await summarizeEventLog(path) };
  } catch (error) {
    return { path, stamp, problem: messageOf(error) };
  }
}

/** An id must lead to one log. */
function withCopiesMarked(logs: readonly Log[]): Log[] {
  const firstPaths = new Map<string, string>();
  return logs.map((log) => {
    const { path, stamp, info } = log;
    const first = info && firstPaths.get(info.id);
    if (first) return { path, stamp, problem: `It logs the same application as ${basename(first)}.` };
    if (info) firstPaths.set(info.id, path);
    return log;
  });
}
