/** What a worker thread of an executor process knows of its driver, which may be on another host. */
import { hostname } from 'node:os';
import { isMainThread } from 'node:worker_threads';

const VARIABLE = 'FIRESTEEL_DRIVER_SURROUNDINGS';

export interface Surroundings {
  /** What the zone `system` means to the driver. */
  readonly timeZone: string;
  /** Whether its `import` and `require` load TypeScript. */
  readonly loadsTypeScript: boolean;
}

/** The part of a worker thread's environment that tells it of its driver. */
export function variablesFor(surroundings: Surroundings): Record<string, string> {
  return { [VARIABLE]: JSON.stringify(surroundings) };
}

function take(): Surroundings | undefined {
  const text = isMainThread ? undefined : process.env[VARIABLE];
  if (text === undefined) return undefined;
  // The programs that tasks start are no executors.
  delete process.env[VARIABLE];
  return JSON.parse(text) as Surroundings;
}

/** Undefined in the driver's own process. */
export const remoteDriver = take();

/** To end a message about something that is missing. It is empty in the driver's own process. */
export function executorAdvice(need: string): string {
  return remoteDriver ? ` The task ran on the host ${hostname()}, and every executor needs ${need}.` : '';
}

export const samePathAdvice = (): string => executorAdvice("the driver's files at the same paths");
