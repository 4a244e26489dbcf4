import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { ENDING_SIGNALS } from '../../common/signals.js';

const inUse = new Set<LocalFolder>();

function removeAll(): void {
  for (const folder of inUse) folder.remove();
}

/** Windows cannot end a process by a signal that the process sends itself. */
const FATAL_SIGNALS = process.platform === 'win32' ? [] : ENDING_SIGNALS;
const WATCH_INTERVAL_MS = 200;
let isListening = false;

/** It runs first and has been removed by then, so other handlers behave as if it had never been there. */
function onFatalSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  removeAll();
  process.kill(process.pid, signal);
}

function listenForSignals(wanted: boolean): void {
  if (wanted === isListening) return;
  isListening = wanted;
  for (const signal of FATAL_SIGNALS) {
    if (wanted) process.prependOnceListener(signal, onFatalSignal);
    else process.off(signal, onFatalSignal);
  }
}

/** A session's temporary files. Whoever first needs the folder creates it. It goes with the session or the process. */
export class LocalFolder {
  readonly path: string;

  /** `onRemove` lets whatever belongs with the folder go too, however the process ends. */
  constructor(
    parent: string,
    private readonly onRemove?: () => void,
  ) {
    this.path = resolve(parent || tmpdir(), `firesteel-${randomBytes(9).toString('hex')}`);
    if (inUse.size === 0) process.on('exit', removeAll);
    inUse.add(this);
  }

  /**
   * Looks out for workers creating the folder, until the function that it gives is called. Signals are left alone
   * while there is nothing to remove, because one that has a handler cannot interrupt a busy main thread.
   */
  watch(): () => void {
    const check = (): void => {
      if (!isListening && inUse.has(this) && existsSync(this.path)) listenForSignals(true);
    };
    const timer = setInterval(check, WATCH_INTERVAL_MS).unref();
    return () => {
      clearInterval(timer);
      check();
    };
  }

  remove(): void {
    inUse.delete(this);
    removeQuietly(this.path);
    this.onRemove?.();
    if (inUse.size > 0) return;
    process.off('exit', removeAll);
    listenForSignals(false);
  }
}

/** A temporary file that cannot be removed is no reason to fail a job. */
export function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    return;
  }
}
