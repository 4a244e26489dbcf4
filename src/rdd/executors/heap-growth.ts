/**
 * V8 counts new ArrayBuffers towards the limit at which it collects the whole heap, yet sets that limit by the
 * objects alone. A thread that runs SQL has few objects and many buffers, so it would be collected after every 16 MB,
 * for a sixth of its time. While jobs run, the limit is therefore the highest that V8 ever chooses itself.
 *
 * The flag is the whole process's. So it is left alone if the user has given it, or has a large heap of their own.
 */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';

const FLAG = '--heap-growing-percent';
const RAISED_PERCENT = 300;
const V8_CHOOSES = 0;
const SMALL_HEAP_BYTES = 128 * 2 ** 20;

const isUsers = process.execArgv.some((argument) => argument.replaceAll('_', '-').startsWith(FLAG));
/** The scopes that have asked. Their ids are unique in the process. */
const scopes = new Set<number>();
let percent = V8_CHOOSES;

function renew(): void {
  const isRaised = scopes.size > 0 && !isUsers && getHeapStatistics().used_heap_size < SMALL_HEAP_BYTES;
  const wanted = isRaised ? RAISED_PERCENT : V8_CHOOSES;
  if (wanted !== percent) setFlagsFromString(`${FLAG}=${(percent = wanted)}`);
}

/** Not before the workers have started: under other flags, Node.js cannot use its own precompiled code. */
export function raiseHeapGrowth(scope: number): void {
  if (scopes.has(scope)) return;
  scopes.add(scope);
  renew();
}

export function restoreHeapGrowth(scope: number): void {
  if (scopes.delete(scope)) renew();
}
