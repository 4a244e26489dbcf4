/** A cluster on this machine: Redis, a shared directory, and executor processes from dist/. The benchmarks use it too. */
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startProcess, startProxy, startRedis } from './redis-server.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const READY = /\bready\b/i;

/**
 * `config` holds what a driver needs, `spark.master` included. With `proxied`, all reach Redis through `proxy`, which
 * runs in this process. `settings` go to the driver and to every executor.
 */
export async function startCluster({
  executors = 0,
  cores = 1,
  proxied = false,
  settings,
  ...redisOptions
} = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'firesteel-cluster-')));
  const sharedDir = join(folder, 'shared');
  mkdirSync(sharedDir);
  const redis = await startRedis(folder, redisOptions);
  const proxy = proxied ? await startProxy(redis.port) : undefined;
  const master = redis.urlAt(proxy?.port ?? redis.port);
  const secret = randomBytes(24).toString('hex');
  const common = { 'spark.authenticate.secret': secret, 'spark.cluster.sharedDir': sharedDir, ...settings };
  const started = [];

  /** Runs Node.js in a working directory and with a temporary folder of its own, as on another host. */
  function startNode(args, env) {
    const cwd = mkdtempSync(join(folder, 'host-'));
    const own = {
      TMPDIR: cwd,
      SPARK_CONF_DIR: cwd,
      ...(redis.certificate && { NODE_EXTRA_CA_CERTS: redis.certificate }),
    };
    started.push({
      ...startProcess(process.execPath, args, { cwd, env: { ...process.env, ...own, ...env } }),
      cwd,
    });
    return started.at(-1);
  }

  /** Does not wait for it. A setting that is `undefined` is left out. */
  function launchExecutor({ cli = CLI, env, ...options } = {}) {
    const conf = Object.entries({ ...common, ...options.settings })
      .filter(([, value]) => value !== undefined)
      .flatMap(([key, value]) => ['--conf', `${key}=${value}`]);
    const flags = ['--master', options.master ?? master, '--cores', String(options.cores ?? cores)];
    return startNode([cli, 'executor', ...flags, ...conf], env);
  }

  async function addExecutor(options) {
    const executor = launchExecutor(options);
    await executor.printed(READY);
    cluster.executors.push(executor);
    void executor.ended.then(() => cluster.executors.splice(cluster.executors.indexOf(executor), 1));
    return executor;
  }

  async function stop() {
    await Promise.all(started.map((each) => each.kill()));
    await proxy?.stop();
    await redis.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  const config = { 'spark.master': master, ...common };
  const cluster = {
    ...{ folder, sharedDir, secret, master, config, redis, proxy },
    /** Those that run. Each has `pid`, `cwd`, `output()`, `kill(signal?)`, `freeze()`, `resume()` and `ended`. */
    executors: [],
    ...{ startNode, launchExecutor, addExecutor, stop },
  };
  try {
    await Promise.all(Array.from({ length: executors }, () => addExecutor()));
  } catch (error) {
    await stop();
    throw error;
  }
  return cluster;
}
