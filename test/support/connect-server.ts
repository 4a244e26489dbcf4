import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { python } from '../../scripts/peers/python.js';

/** Runs spark-submit until standard input closes, so that the server ends with the tests however they end. */
const KEEPER = `
import importlib.util, os, subprocess, sys, threading
home = importlib.util.find_spec('pyspark').submodule_search_locations[0]
env = {**os.environ, 'SPARK_HOME': home, 'SPARK_LOCAL_IP': '127.0.0.1'}
server = subprocess.Popen([home + '/bin/spark-submit', *sys.argv[1:]], env=env, stdin=subprocess.DEVNULL)
threading.Thread(target=lambda: (os.read(0, 1), server.kill()), daemon=True).start()
server.wait()
`;

const SETTINGS = {
  'spark.master': 'local[2]',
  'spark.connect.grpc.binding.address': '127.0.0.1',
  'spark.connect.grpc.binding.port': 0,
  'spark.driver.memory': '2g',
  'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
  'spark.sql.session.timeZone': 'UTC',
  'spark.sql.shuffle.partitions': 2,
  'spark.ui.enabled': false,
};

/** A Spark Connect server of the caller's own, on a free loopback port. It takes 10 s or more to start. */
export async function startConnectServer(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-connect-'));
  const options = Object.entries({ ...SETTINGS, ...settings }).flatMap((pair) => ['--conf', pair.join('=')]);
  const main = ['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', 'spark-internal'];
  const keeper = spawn(python, ['-c', KEEPER, ...options, '--conf', `spark.local.dir=${folder}`, ...main], {
    cwd: folder,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const ended = once(keeper, 'exit').finally(() => rmSync(folder, { recursive: true, force: true }));
  const port = await new Promise((resolve, reject) => {
    let log = '';
    const watch = (text) => {
      const started = /Spark Connect server started at: \S+:(\d+)\s/.exec((log += text));
      if (!started) return;
      keeper.stderr.off('data', watch).resume();
      resolve(Number(started[1]));
    };
    keeper.stderr.on('data', watch);
    ended.then(() => reject(new Error(`The Spark Connect server did not start:\n${log}`)), reject);
  });
  async function stop() {
    keeper.stdin.end();
    await ended;
  }
  return { address: `sc://127.0.0.1:${port}`, port, stop };
}

/** The address of the server that all interop tests share: FIRESTEEL_TEST_CONNECT, or one that ends with the run. */
export async function connectServer() {
  if (process.env.FIRESTEEL_TEST_CONNECT) return process.env.FIRESTEEL_TEST_CONNECT;
  const response = await fetch(process.env.FIRESTEEL_TEST_CONNECT_STARTER);
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** Vitest's global set-up. The shared server starts when the first test asks for it, and so only if one does. */
export async function setup() {
  let starting;
  const starter = createServer((_request, response) => {
    (starting ??= startConnectServer()).then(
      ({ address }) => response.end(address),
      (error) => response.writeHead(500).end(error.message),
    );
  });
  await once(starter.listen(0, '127.0.0.1'), 'listening');
  process.env.FIRESTEEL_TEST_CONNECT_STARTER = `http://127.0.0.1:${starter.address().port}`;
  return async () => {
    starter.close().closeAllConnections();
    const server = await starting?.catch(() => undefined);
    await server?.stop();
  };
}
