import { existsSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/cluster.js';

/** Holds tasks at a known place. A task calls `pass()`, which notes its process and blocks until `open()`. */
export function newGate(cluster) {
  const folder = mkdtempSync(join(cluster.folder, 'gate-'));
  const pidsThat = (did) =>
    readdirSync(folder)
      .filter((name) => name.startsWith(did))
      .map((name) => Number(name.split('-')[1]));
  return {
    pass() {
      writeFileSync(join(folder, `arrived-${process.pid}`), '');
      while (!existsSync(join(folder, 'open')) && !existsSync(join(folder, `open-${process.pid}`)))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      writeFileSync(join(folder, `passed-${process.pid}`), '');
    },
    /** For one executor, or for all. */
    open: (executor) => writeFileSync(join(folder, executor ? `open-${executor.pid}` : 'open'), ''),
    /** The executors that have arrived, once there are `count`. */
    async reached(count = 1) {
      await until(() => pidsThat('arrived').length >= count);
      return cluster.executors.filter(({ pid }) => pidsThat('arrived').includes(pid));
    },
    passed: () => pidsThat('passed'),
  };
}
