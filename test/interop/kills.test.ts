import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { scenarios } from '../writes/scenarios.js';
import { leftoversIn, trial } from '../writes/trial.js';

const { newFolder } = scratchFolder();
const KILLS = 50;

it.each([
  ['path', ['an overwrite of a path', 'an append to a path']],
  ['table', ['an overwrite of a table', 'an insert into a table']],
])(`a %s is old or new after each of ${KILLS} kills at random moments`, async (_, names) => {
  for (const name of names) {
    const folder = newFolder();
    const { inChild, restore, check } = await trial(name, folder, 20_000);
    const { took } = await inChild();
    let kills = 0;
    for (const share of fc.sample(fc.noBias(fc.nat(1000)), { seed: 5, numRuns: 10 * KILLS })) {
      restore();
      const { isKilled } = await inChild({ killAfter: (took * share) / 1000 });
      await check();
      expect(leftoversIn(folder)).toEqual([]);
      if (isKilled && ++kills === KILLS / names.length) break;
    }
    expect(kills).toBe(KILLS / names.length);
  }
});

// Random moments seldom fall in the commit, which is short.
it.each(['an overwrite of a path', 'an overwrite of a table'])(
  '%s is old or new after a kill at each rename',
  async (name) => {
    const folder = newFolder();
    const { inChild, restore, check } = await trial(name, folder);
    const outcomes = [];
    for (let lastStep = 1, isKilled = true; isKilled; lastStep++) {
      restore();
      ({ isKilled } = await inChild({ lastStep, steps: ['renameSync'] }));
      outcomes.push(await check());
      expect([lastStep, leftoversIn(folder)]).toEqual([lastStep, []]);
    }
    expect(outcomes.join(' ')).toMatch(/^(old )+(new ?)+$/);
  },
);

it.each(Object.keys(scenarios))('%s is old or new after any step', async (name) => {
  const { outcomesOfSteps } = await trial(name, newFolder());
  expect(await outcomesOfSteps()).toMatch(/^(old )+(new ?)+$/);
});

it('loses no row of processes that append to one path at once, and shows a reader only whole writes', async () => {
  const folder = newFolder();
  const { inChild, count } = await trial('an append to a path', folder);
  let running = true;
  const writer = async () => {
    for (let round = 0; round < 5; round++) await inChild({ master: 'local[2]' });
  };
  const writers = Promise.all([writer(), writer(), writer()]).finally(() => (running = false));
  while (running) expect((await count()) % 4).toBe(0);
  await writers;
  expect(await count()).toBe(4 + 15 * 4);
  expect(leftoversIn(folder)).toEqual([]);
});
