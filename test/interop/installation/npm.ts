// Packs and installs the package as a user would, in folders outside the checkout.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);

/** Gives the program's exit code and output. */
export function attempt(command, args, { input = '', env = {}, ...options } = {}) {
  return new Promise((resolve) => {
    const settings = { ...options, env: { ...process.env, ...env }, maxBuffer: 1 << 26 };
    const child = execFile(command, args, settings, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    // A program that reads no input may be gone before it is written.
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Gives the output of a program that must succeed. */
export async function run(command, args, options) {
  const { code, stdout, stderr } = await attempt(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** The working tree as a fresh clone would have it. A build there leaves dist/ alone, which other tests are running. */
async function copyCheckout(folder) {
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0')) {
    if (existsSync(path) && path !== 'node_modules' && path !== '.venv') cpSync(path, join(folder, path));
  }
}

/** Runs `npm pack` over the remains of an earlier build. Gives npm's account of the tarball, and its `path`. */
export async function pack(folder, leftovers) {
  await copyCheckout(folder);
  for (const path of leftovers) cpSync('LICENSE', join(folder, path));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const [tarball] = JSON.parse(
    await run('npm', ['pack', '--json', '--foreground-scripts=false'], { cwd: folder }),
  );
  rmSync(join(folder, 'node_modules'));
  return { ...tarball, path: join(folder, tarball.filename) };
}

/** Gives the URL of a new repository that holds the working tree. */
export async function commit(folder) {
  await copyCheckout(folder);
  const git = (...args) =>
    run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });
  await git('init');
  await git('add', '--all');
  await git('commit', '--no-gpg-sign', '--message', 'Everything');
  return `git+${pathToFileURL(folder)}`;
}

/**
 * The install script of better-sqlite3 downloads a binary, or else compiles for minutes. Gives the variable that has
 * it take the checkout's binary in place of the download. The script ignores a binary of another version.
 */
export async function offerSqliteBinary(folder) {
  const home = dirname(require.resolve('better-sqlite3/package.json'));
  const { version } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  mkdirSync(folder, { recursive: true });
  await run('tar', ['-czf', join(folder, name), '-C', home, 'build/Release/better_sqlite3.node']);
  return { npm_config_better_sqlite3_local_prebuilds: folder };
}
