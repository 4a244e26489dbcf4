import { existsSync, readFileSync } from 'node:fs';
import { startCluster } from '../../test/support/cluster-processes.js';

/** The unit of the times in /proc, which Linux fixes for all programs. */
const TICK_MS = 10;

/** The CPU time that processes have used so far, or 0 on a system that does not tell. */
function cpuMsOf(processes) {
  const paths = processes.map(({ pid }) => `/proc/${pid}/stat`).filter((path) => existsSync(path));
  return paths.reduce((sum, path) => {
    const [user, system] = readFileSync(path, 'utf8').split(') ').at(-1).split(' ').slice(11, 13);
    return sum + (Number(user) + Number(system)) * TICK_MS;
  }, 0);
}

/**
 * A driver, which `startDriver` gives, with a Redis of its own and a one-core executor for each of `threads`. Its CPU
 * time is that of all these processes.
 */
export async function startOnCluster(startDriver, { threads, conf }) {
  const cluster = await startCluster({ executors: threads, settings: conf });
  const driver = await startDriver({ threads, conf: cluster.config }).catch(async (error) => {
    await cluster.stop();
    throw error;
  });
  const others = [cluster.redis, ...cluster.executors];
  return {
    version: driver.version,
    async request(op, fields) {
      if (op === 'memory') return { peakBytes: null };
      const before = cpuMsOf(others);
      const result = await driver.request(op, fields);
      return op === 'time' ? { ...result, cpuMs: result.cpuMs + cpuMsOf(others) - before } : result;
    },
    stop: () => driver.stop().finally(() => cluster.stop()),
  };
}
