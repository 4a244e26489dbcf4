import { appendFileSync, chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../../common/errors.js';
import { maskSecrets } from '../../../common/redact.js';
import { editable } from './editor.js';

const MOST_ENTRIES = 1000;
/** A pasted dump is recalled in this run only. */
const LONGEST_SAVED_ENTRY = 64 * 1024;
const PRIVATE = 0o600;

/** Empty for none. */
export function historyPath(): string {
  return process.env.FIRESTEEL_SQL_HISTORY ?? join(homedir(), '.firesteel_sql_history');
}

const lineOf = (entry: string): string => `${JSON.stringify(entry)}\n`;

function entriesIn(line: string): string[] {
  try {
    const entry: unknown = JSON.parse(line);
    return typeof entry === 'string' ? [editable(entry)] : [];
  } catch {
    // A line that was cut short costs only itself.
    return [];
  }
}

/** What was entered, oldest first. The file has a JSON string on each line, so several shells can append to it. */
export class History {
  entries: string[] = [];

  /** A file that cannot be used is reported once, and the shell goes on without it. */
  constructor(
    private path: string,
    private readonly report: (problem: string) => void,
  ) {
    this.withFile(() => this.load());
  }

  add(entry: string): void {
    if (entry === this.entries.at(-1)) return;
    this.entries = [...this.entries, entry].slice(-MOST_ENTRIES);
    if (entry.length > LONGEST_SAVED_ENTRY) return;
    this.withFile(() => appendFileSync(this.path, lineOf(maskSecrets(entry)), { mode: PRIVATE }));
  }

  private load(): void {
    // It may be a device, such as /dev/null.
    if (!statSync(this.path, { throwIfNoEntry: false })?.isFile()) return;
    chmodSync(this.path, PRIVATE);
    const all = readFileSync(this.path, 'utf8').split('\n').flatMap(entriesIn);
    this.entries = all.slice(-MOST_ENTRIES);
    if (all.length > 2 * MOST_ENTRIES) writeFileSync(this.path, this.entries.map(lineOf).join(''));
  }

  private withFile(use: () => void): void {
    try {
      if (this.path !== '') use();
    } catch (error) {
      this.report(`The history is not saved in ${this.path}: ${messageOf(error)}`);
      this.path = '';
    }
  }
}
