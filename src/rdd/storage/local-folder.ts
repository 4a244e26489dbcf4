import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';

const inUse = new Set<LocalFolder>();

function removeAll(): void {
  for (const folder of inUse) folder.remove();
}

/** A session's temporary files. Whoever first needs the folder creates it. It goes with the session or the process. */
export class LocalFolder {
  readonly path: string;

  constructor(parent: string) {
    this.path = resolve(parent || tmpdir(), `firesteel-${randomBytes(9).toString('hex')}`);
    if (inUse.size === 0) process.on('exit', removeAll);
    inUse.add(this);
  }

  remove(): void {
    inUse.delete(this);
    if (inUse.size === 0) process.off('exit', removeAll);
    removeQuietly(this.path);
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
