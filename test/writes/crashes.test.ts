import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { atEachStep, scenarios } from './scenarios.js';
import { leftoversIn, trial } from './trial.js';

const { newFolder } = scratchFolder();

// The interop tests try every step of every scenario, and really kill processes.
it.each(Object.keys(scenarios).filter((name) => !/dynamic|insert|append/.test(name)))(
  '%s is whole or not there after any step',
  async (name) => {
    const { outcomesOfSteps } = await trial(name, newFolder());
    expect(await outcomesOfSteps(['renameSync', 'rmSync', 'unlinkSync'])).toMatch(/^(old )+(new ?)+$/);
  },
);

it.each(['an overwrite of a path', 'an overwrite of a file', 'an overwrite of a table'])(
  '%s that meets a full disk at any step says truly whether it happened',
  async (name) => {
    const { restore, write, outcome } = await trial(name, newFolder());
    vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    let failures = 0;
    for (let failing = 1, steps = 0; steps >= failing - 1; failing++) {
      restore();
      steps = 0;
      const fail = () => {
        if (++steps === failing) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      };
      const error = await atEachStep(fail, write, ['renameSync', 'writeFileSync']).catch((thrown) => thrown);
      if (error) failures++;
      expect([failing, error?.errorClass, await outcome()]).toEqual(
        error ? [failing, 'NO_SPACE_LEFT', 'old'] : [failing, undefined, 'new'],
      );
    }
    expect(failures).toBeGreaterThan(3);
    vi.restoreAllMocks();
  },
);

it.each([
  ['an overwrite of a path', 18],
  ['an overwrite of a table', 9],
])('the next write clears away what %s leaves when it is killed', async (name, lastStep) => {
  const folder = newFolder();
  const { inChild, check } = await trial(name, folder);
  expect((await inChild({ lastStep })).isKilled).toBe(true);
  expect(leftoversIn(folder).join()).toMatch(/pending\.json|\.part-/);
  expect(leftoversIn(folder).filter((path) => path.endsWith('.parquet'))).toEqual([]);
  expect(await check()).toBe('old');
  expect(leftoversIn(folder)).toEqual([]);
});
