import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { VIEWS } from '../analyzer/support.js';

/** A session with the views `t(a, b, s)` and `u(a, c)`, stopped when `whenDone` says. */
export function startSession(settings = {}, whenDone = onTestFinished) {
  const spark = SparkSession.builder()
    .master('local[1]')
    .config({ 'spark.sql.session.timeZone': 'UTC', 'spark.sql.planChangeValidation': true, ...settings })
    .create();
  for (const view of VIEWS) spark.sql(view);
  whenDone(() => spark.stop());
  return spark;
}

export const sharedSession = (settings = {}) => startSession(settings, afterAll);

/** Rows as `1 x|2 y`. */
export async function inOrder(frame) {
  return (await frame.collectText()).map((cells) => cells.join(' ')).join('|');
}

export async function sorted(frame) {
  return (await inOrder(frame)).split('|').sort().join('|');
}

export async function printed(action) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await action();
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
