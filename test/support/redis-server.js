/** A private Redis server on loopback, and a proxy that can take it out of reach. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';

const SETPRIV = '/usr/bin/setpriv';

/** A child that the kernel ends with this process, however that ends. `output()` is all that it has printed. */
export function startProcess(command, args, options) {
  const line = [...(existsSync(SETPRIV) ? [SETPRIV, '--pdeathsig', 'KILL'] : []), command, ...args];
  const child = spawn(line[0], line.slice(1), { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal }));
  return {
    pid: child.pid,
    ended,
    output: () => output,
    /** Rejects if the process ends first. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output) && resolve();
        for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
        look();
        ended.then(() => reject(new Error(`${command} ended:\n${output}`)), reject);
      }),
    freeze: () => void child.kill('SIGSTOP'),
    resume: () => void child.kill('SIGCONT'),
    kill(signal = 'SIGKILL') {
      child.kill(signal);
      return ended;
    },
  };
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

function makeCertificate(folder) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} -keyout redis.key -out redis.crt`.split(' '), {
    cwd: folder,
    stdio: 'pipe',
  });
  return join(folder, 'redis.crt');
}

/** With `tls` it speaks only TLS, under a new self-signed `certificate` in `folder`. */
export async function startRedis(folder, { tls = false, password } = {}) {
  const port = await freePort();
  const certificate = tls ? makeCertificate(folder) : undefined;
  const settings = {
    bind: '127.0.0.1',
    port: tls ? 0 : port,
    save: '',
    ...(password && { requirepass: password }),
    ...(tls && {
      'tls-port': port,
      'tls-cert-file': 'redis.crt',
      'tls-key-file': 'redis.key',
      'tls-auth-clients': 'no',
    }),
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = startProcess('redis-server', args, { cwd: folder });
  await server.printed(/Ready to accept connections/);
  const urlAt = (at) => `${tls ? 'rediss' : 'redis'}://${password ? `:${password}@` : ''}127.0.0.1:${at}`;
  return { port, certificate, url: urlAt(port), urlAt, stop: () => server.kill() };
}

/** `cut` drops every connection and each new one, until `restore`. `bytes()` is the traffic so far, both ways. */
export async function startProxy(targetPort) {
  const sockets = new Set();
  let isCut = false;
  let bytes = 0;
  let refused = 0;
  const server = createServer({ noDelay: true }, (client) => {
    if (isCut) {
      refused++;
      return void client.resetAndDestroy();
    }
    const target = connect({ port: targetPort, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [client, target],
      [target, client],
    ]) {
      sockets.add(from);
      from.on('data', (data) => (bytes += data.length)).pipe(to);
      from.on('error', () => to.destroy()).on('close', () => sockets.delete(from));
    }
  });
  const cut = () => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  };
  return {
    port: await listen(server),
    bytes: () => bytes,
    /** How many attempts to connect it has turned away. */
    refused: () => refused,
    cut,
    restore: () => void (isCut = false),
    async stop() {
      cut();
      await once(server.close(), 'close');
    },
  };
}
