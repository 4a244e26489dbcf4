import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { SparkSession } from '../../src/index.js';
import { atEachStep, scenarios } from './scenarios.js';

const CHILD = fileURLToPath(new URL('doomed-writer.js', import.meta.url));

export function leftoversIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => /(^|[\\/])\./.test(path));
}

/** A scenario in `folder`, with its old rows in place and its two right outcomes known. */
export async function trial(name, folder, size = 2) {
  const spark = SparkSession.builder()
    .master('inline')
    .config('spark.sql.warehouse.dir', join(folder, 'warehouse'))
    .create();
  onTestFinished(() => spark.stop());
  const scenario = scenarios[name];
  const at = { spark, folder, size };
  let copies = 0;
  const copy = () => {
    cpSync(folder, `${folder}-${++copies}`, { recursive: true });
    return `${folder}-${copies}`;
  };
  const contents = async () => {
    try {
      const sums = scenario.read(at).selectExpr('count(*)', 'sum(id)', 'sum(id * p)');
      return String(await sums.collectText());
    } catch (error) {
      if (['PATH_NOT_FOUND', 'TABLE_OR_VIEW_NOT_FOUND'].includes(error.errorClass)) return 'nothing';
      throw error;
    }
  };
  const write = () => scenario.write(at);

  await scenario.prepare(at);
  const [start, before] = [copy(), await contents()];
  await write();
  const after = await contents();
  expect(after).not.toBe(before);
  const restore = (from = start) => {
    rmSync(folder, { recursive: true });
    cpSync(from, folder, { recursive: true });
  };
  restore();

  const outcome = async () => {
    const found = await contents();
    expect([before, after]).toContain(found);
    return found === before ? 'old' : 'new';
  };
  /** What a crash has left must be old or new, and must not stand in the way of the next write. */
  const check = async () => {
    const found = await outcome();
    await write();
    if (found === 'old') expect(await outcome()).toBe('new');
    return found;
  };
  return {
    restore,
    write,
    outcome,
    check,
    count: async () => (await setImmediate(), scenario.read(at).count()),
    /** A copy of the folder between two steps is what a process that is killed there leaves. */
    async outcomesOfSteps(steps) {
      const moments = [];
      await atEachStep(() => moments.push(copy()), write, steps);
      const outcomes = [];
      for (const moment of [...moments, copy()]) {
        restore(moment);
        outcomes.push(await check());
      }
      return outcomes.join(' ');
    },
    /** Gives how long the write ran, and whether it was killed. */
    async inChild({ lastStep, steps, killAfter, master = 'inline' } = {}) {
      const request = JSON.stringify({ scenario: name, folder, size, master, lastStep, steps });
      const child = spawn(process.execPath, [CHILD, request], { stdio: ['ignore', 'pipe', 'inherit'] });
      const ended = once(child, 'exit');
      await Promise.race([once(child.stdout, 'data'), ended]);
      const started = performance.now();
      const timer = killAfter === undefined ? undefined : setTimeout(() => child.kill('SIGKILL'), killAfter);
      const [code, signal] = await ended;
      clearTimeout(timer);
      expect(signal ?? code).toBeOneOf([0, 'SIGKILL']);
      return { isKilled: signal !== null, took: performance.now() - started };
    },
  };
}
