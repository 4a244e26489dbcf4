import { step, type Flow, type StepContext } from './flow.js';
import { Pacer } from './pacer.js';

/** The numbers `start + index * step`, for `count` indices. */
export interface Progression {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Each input record is a Progression, which becomes its numbers. */
export const countOut = step(
  'records.range',
  function* (_: undefined, { inputs, reading }: StepContext<Progression>): Flow<number> {
    const pacer = new Pacer();
    for (const item of reading.flowOf(inputs[0])) {
      if (!Array.isArray(item)) yield item;
      else for (const progression of item) yield* numbersOf(progression, pacer);
    }
  },
);

function* numbersOf({ start, step, count }: Progression, pacer: Pacer): Flow<number> {
  for (let done = 0, next = start; done < count;) {
    const chunk = new Array<number>(Math.min(pacer.limit, count - done));
    for (let index = 0; index < chunk.length; index++, next += step) chunk[index] = next;
    done += chunk.length;
    yield pacer.pass(chunk);
  }
}
