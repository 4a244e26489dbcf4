import type { Accumulable } from './events.js';

/** What takes in, on the driver, the tallies that tasks make under its id. */
export interface TallyTaker {
  readonly id: number;
  readonly name: string | undefined;
  readonly value: unknown;
  takeTally(tally: unknown): void;
}

/** Ids are unique in the process, so one table serves every session. Nobody can read a taker that is gone. */
const takers = new Map<number, WeakRef<TallyTaker>>();
const unreachable = new FinalizationRegistry<number>((id) => takers.delete(id));

export function registerTaker(taker: TallyTaker): void {
  takers.set(taker.id, new WeakRef(taker));
  unreachable.register(taker, taker.id);
}

export function addTally(id: number, tally: unknown): void {
  takers.get(id)?.deref()?.takeTally(tally);
}

/** The present values of those that have a name. */
export function namedAmong(ids: Iterable<number>): Accumulable[] {
  return [...ids].flatMap((id) => {
    const taker = takers.get(id)?.deref();
    return taker?.name === undefined ? [] : [{ id, name: taker.name, value: taker.value }];
  });
}
