/** Who made a staging folder or holds a lock, spelled so that others can tell whether that process still runs. */
import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { threadId } from 'node:worker_threads';

const OWNER = /^([\da-f]{8})-([1-9]\d{0,8})-([\da-f]{8})-\d+(?:\.([\da-f]{8}))?/;

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

/** Only Linux has these files. */
function fromProc(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

const bootId = (): string => fromProc(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));

/** What tells a process from a later one with its number. Undefined where that cannot be known. */
function birthOf(pid: number): string | undefined {
  const status = fromProc(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  if (status === '') return undefined;
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  const [state, startTime] = [fields[0], fields[19]];
  if (state === 'Z') return 'ended';
  return digest(startTime + bootId());
}

let own: string | undefined;

export function thisOwner(): string {
  // Containers may share a host name and still number their processes apart.
  own ??= [
    digest(hostname() + fromProc(() => readlinkSync('/proc/self/ns/pid'))),
    process.pid,
    birthOf(process.pid) ?? digest(''),
    `${threadId}.${digest(bootId())}`,
  ].join('-');
  return own;
}

/**
 * `name` starts with an owner. A process on another machine cannot be asked, so it counts as dead once it has given
 * no sign for `patience` milliseconds. `silence` tells for how long it has given none.
 */
export function isDead(name: string, silence: () => number, patience: number): boolean {
  const [, machine, pid, birth, boot] = OWNER.exec(name) ?? [];
  if (machine === undefined || !thisOwner().startsWith(machine)) return silence() > patience;
  // This machine before it was restarted, or another of the same name, such as `localhost`.
  if (boot !== undefined && !thisOwner().endsWith(boot))
    return silence() > Math.min(patience, uptime() * 1000);
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return true;
  }
  return (birthOf(Number(pid)) ?? birth) !== birth;
}
