import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const VERSIONS = '/usr/lib/postgresql';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

/** A throw-away server from Debian's programs, on a loopback port, with a password and a certificate of its own. */
export async function startPostgres(user, password) {
  const bin = join(VERSIONS, String(Math.max(...readdirSync(VERSIONS).map(Number))), 'bin');
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-postgres-'));
  const as = { ...account(), cwd: folder, stdio: 'pipe' };
  if (as.uid) chownSync(folder, as.uid, as.gid);
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  const init = [
    '-D',
    'data',
    '-U',
    user,
    '--pwfile=password',
    '-A',
    'scram-sha-256',
    '-E',
    'UTF8',
    '--no-locale',
    '-N',
  ];
  execFileSync(join(bin, 'initdb'), init, as);
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} -keyout data/server.key -out data/server.crt`.split(' '), as);
  chmodSync(join(folder, 'data/server.key'), 0o600);

  appendFileSync(join(folder, 'data/postgresql.conf'), 'ssl = on\n');

  const port = await freePort();
  const settings = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off'];
  const server = spawn(
    join(bin, 'postgres'),
    ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])],
    as,
  );
  const ended = once(server, 'exit');
  await new Promise((resolve, reject) => {
    let log = '';
    const watch = (text) => {
      if (!(log += text).includes('ready to accept connections')) return;
      server.stderr.off('data', watch).resume();
      resolve();
    };
    server.stderr.on('data', watch);
    void ended.then(() => reject(new Error(log)));
  });
  async function stop() {
    server.kill('SIGQUIT');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
  return { port, certificate: join(folder, 'data/server.crt'), stop };
}
