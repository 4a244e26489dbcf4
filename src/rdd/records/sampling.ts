import { Emitter } from './emitter.js';
import { chunkStep, step, type Flow, type StepContext } from './flow.js';
import { Random } from './random.js';

/** Each record draws a number below 1. Samples with one seed and ranges that do not overlap share no record. */
export interface Cell {
  readonly seed: number;
  readonly from: number;
  readonly below: number;
}

export const sampleCell = chunkStep('records.sample', ({ seed, from, below }: Cell, task) => {
  const random = new Random(seed, task.partition);
  return (chunk: unknown[]) =>
    chunk.filter(() => {
      const drawn = random.next();
      return drawn >= from && drawn < below;
    });
});

function* repeated<T>(chunk: readonly T[], random: Random, mean: number): Generator<T> {
  for (const record of chunk) for (let times = random.poisson(mean); times > 0; times--) yield record;
}

export const sampleWithReplacement = step(
  'records.sampleWithReplacement',
  function* (
    { seed, mean }: { readonly seed: number; readonly mean: number },
    { inputs, reading, task }: StepContext<unknown>,
  ): Flow<unknown> {
    const random = new Random(seed, task.partition);
    const emitter = new Emitter('sample', reading);
    for (const item of reading.flowOf(inputs[0])) {
      if (Array.isArray(item)) yield* emitter.add(repeated(item, random, mean));
      yield Array.isArray(item) ? emitter.flush() : item;
    }
  },
);
