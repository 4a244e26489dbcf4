import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { ask, askJson } from '../support/http.js';

const { write, newFolder } = scratchFolder();

function run(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  const url = () =>
    expect
      .poll(() => output, { timeout: 60_000 })
      .toMatch(/http:\S+\s/)
      .then(() => /http:\/\/[\d.:]+/.exec(output)[0]);
  return { child, ended, url };
}

const history = (args, env) => run(['dist/cli.js', 'history', ...args], env);

/** Sends a request and stays connected, as a browser does. */
async function stayConnected(url, path) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
  await once(socket, 'readable');
}

it('lets a program end while a browser is connected, and shows its log afterwards', async () => {
  const logs = newFolder();
  const settings = {
    'spark.ui.enabled': true,
    'spark.ui.port': 0,
    'spark.eventLog.enabled': true,
    'spark.eventLog.dir': logs,
  };
  const program = `
    import { SparkSession } from ${JSON.stringify(pathToFileURL(resolve('dist/index.js')))};
    const spark = SparkSession.builder().appName('idle').config(${JSON.stringify(settings)}).getOrCreate();
    await spark.range(10).collect();
    console.log(await spark.sparkContext.uiWebUrl());
    process.stdin.resume();`;
  const application = run([write('idle.mjs', program)]);
  await stayConnected(await application.url(), '/jobs/');
  application.child.stdin.end();
  expect((await application.ended).code).toBe(0);

  const server = history([logs, '--port', '0']);
  const url = await server.url();
  expect(await askJson(url, '/api/v1/applications?status=completed')).toMatchObject([{ name: 'idle' }]);
  await stayConnected(url, '/');
  server.child.kill('SIGINT');
  expect((await server.ended).code).toBe(0);
});

it("takes the history server's token from the environment, and does not print it", async () => {
  const server = history([newFolder(), '--port', '0'], { FIRESTEEL_UI_TOKEN: 'sesame' });
  const url = await server.url();
  expect((await ask(url, '/')).status).toBe(401);
  expect((await ask(url, '/', { headers: { Authorization: 'Bearer sesame' } })).status).toBe(200);
  server.child.kill('SIGTERM');
  expect((await server.ended).output).not.toContain('sesame');
});

it.each([
  [['no-such-folder'], `There is no folder ${resolve('no-such-folder')}`],
  [['.', '--port', 'x'], 'Use a port from 1 to 65535'],
  [['.', '--host', '0.0.0.0'], 'needs a token'],
])('refuses history %j', async (args, message) => {
  expect(await history(args).ended).toEqual({ code: 2, output: expect.stringContaining(message) });
});
