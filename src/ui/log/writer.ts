import { appendFileSync, closeSync, mkdirSync, openSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Config } from '../../common/config.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { warn } from '../../common/warn.js';
import type { ApplicationStart, StatusEvent } from '../status/events.js';
import { FORMAT, IN_PROGRESS, VERSION, type Header } from './format.js';

const MOST_BUFFERED = 64 * 1024;

/** The folder that a setting such as `spark.eventLog.dir` names. */
export function folderOf(setting: string): string {
  if (setting.startsWith('file:')) return fileURLToPath(setting);
  if (/^\w[\w+.-]+:\/\//.test(setting))
    throw new SparkError('INVALID_CONF_VALUE', 'Event logs must be in a folder on this machine.');
  return setting === '' ? join(tmpdir(), 'spark-events') : resolve(setting);
}

/**
 * Writes synchronously, so that it can finish while the process exits. If the disk fails it warns once and gives
 * up, which leaves a log that is readable as far as it goes.
 */
export class EventLogWriter {
  private readonly compresses: boolean;
  private path = '';
  private descriptor: number | undefined;
  private buffered = '';

  constructor(start: ApplicationStart, config: Config) {
    this.compresses = config.get(settings.eventLogCompress);
    this.attempt(() => {
      const folder = folderOf(config.get(settings.eventLogDir));
      this.path = join(folder, `${start.info.id}.jsonl${this.compresses ? '.gz' : ''}`);
      mkdirSync(folder, { recursive: true });
      // Queries and names are not for every user of the machine.
      this.descriptor = openSync(this.path + IN_PROGRESS, 'wx', 0o660);
    });
    this.write({ format: FORMAT, version: VERSION, ...start });
    this.flush();
  }

  write(line: Header | StatusEvent): void {
    if (this.descriptor === undefined) return;
    this.buffered += `${JSON.stringify(line)}\n`;
    if (this.buffered.length > MOST_BUFFERED) this.flush();
  }

  /** Each piece is a gzip member of its own, so what has been written can always be read. */
  flush(): void {
    const { descriptor, buffered } = this;
    if (descriptor === undefined || buffered === '') return;
    this.buffered = '';
    this.attempt(() => appendFileSync(descriptor, this.compresses ? gzipSync(buffered) : buffered));
  }

  close(): void {
    this.flush();
    if (this.descriptor === undefined) return;
    this.attempt(() => {
      this.release();
      renameSync(this.path + IN_PROGRESS, this.path);
    });
  }

  private release(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      const where = `${this.path && `${this.path} `}(${settings.eventLogDir.key})`;
      warn(`Cannot write the event log ${where}, so the application goes on without it. ${messageOf(error)}`);
      try {
        this.release();
      } catch {
        // It is the failure that has just been reported.
      }
    }
  }
}
