import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Terminal, type TerminalOptions } from '../support/terminal.js';

const ARGUMENTS = [resolve('dist/cli.js'), 'shell', '--master', 'local[2]', '--conf', 'spark.ui.port=0'];
const BAR = /\[Stage \d+:=*> *\(\d+ \+ \d+\) \/ \d+\]/;
const ENDLESS = 'sc.range(0, 2, 1, 2).map(() => { for (;;); })';

async function startShell(options?: TerminalOptions) {
  const terminal = new Terminal([process.execPath, ...ARGUMENTS], { columns: 160, ...options });
  await terminal.waitFor(/\n>$/);
  return terminal;
}

describe('at the prompt', () => {
  let terminal: Terminal;
  let marks = 0;
  beforeAll(async () => {
    terminal = await startShell();
  });
  afterAll(() => terminal.close());

  /** Puts a mark on the screen, and gives a function that waits for what follows it. */
  async function fresh() {
    const mark = `mark${++marks}`;
    terminal.enter(`// ${mark}`);
    await terminal.waitFor(new RegExp(`${mark}\n>$`));
    const after = (screen: string) => screen.slice(screen.lastIndexOf(mark) + mark.length);
    return async (pattern: RegExp) => after(await terminal.waitFor((screen) => pattern.test(after(screen))));
  }

  async function run(...lines: string[]) {
    const shown = await fresh();
    for (const line of [...lines, '// done']) terminal.enter(line);
    const rows = (await shown(/\/\/ done\n>$/)).split('\n');
    return rows.filter((row) => row && !/^(>|\.\.\.)/.test(row)).join('\n');
  }

  test('the banner has the address of the UI', () => {
    expect(terminal.screen()).toMatch(/Web UI: http:\/\/\S+:\d+/);
  });

  test('lines that are typed ahead run in order, and need no await', async () => {
    const output = await run('spark.range(1).show()', 'sc.range(4).count()', '_ + 1');
    expect(output).toBe('+---+\n| id|\n+---+\n|  0|\n+---+\n4\n5');
    expect(await run('const n = sc.range(4).count()')).toBe('n is a promise. For its value: n = await n');
    expect(await run('sc.range(4).collect().map(String)')).toMatch(/^TypeError.*\n.*gives a promise/);
  });

  test('closures see variables however they were declared', async () => {
    writeFileSync(join(terminal.home, 'twice.cjs'), 'module.exports = (n) => 2 * n;');
    writeFileSync(join(terminal.home, 'half.mjs'), 'export const half = (n) => n / 2;');
    const output = await run(
      'let a = 0; const b = 2; var c = 3; d = 4',
      'const { e, f: [g] } = await Promise.resolve({ e: 5, f: [6] })',
      'function seven() { return 7 }; class Box { value = b * 4 }',
      "const twice = require('./twice.cjs'), crypto = require('node:crypto'), URL = 9",
      "import { half } from './half.mjs'",
      'const all = () => [a, b, c, d, e, g, seven(), new Box().value, URL, twice(5), half(22)].join()',
      'let a = 1',
      "sc.range(1).map(() => all() + path.extname('a.b') + typeof crypto.createHash).first()",
      "b = 20; (await spark.range(1).select(F.udf(() => b, 'int')().as('b')).first()).b",
    );
    expect(output).toBe("4\n'1,2,3,4,5,6,7,8,9,10,11.bfunction'\n20");
  });

  test('functions of different entries share a variable in a task', async () => {
    const lines = ['let count = 0', 'const add = () => count++', 'const read = () => count'];
    expect(await run(...lines, 'sc.range(1).map(() => (add(), add(), read())).first()')).toBe('2');
  });

  test("errors come without the engine's frames", async () => {
    expect(await run('sc.range(1).map(() => spark.version).count()')).toMatch(
      /^\[TASK_NOT_SERIALIZABLE\] `.*spark` is a SparkSession[^\n]*$/,
    );
    expect(await run("spark.sql('SELECT nope')")).toMatch(/^\[UNRESOLVED_COLUMN[^]*\^$/);
    expect(await run('function fail() { null.x }', 'fail()')).toMatch(
      /^TypeError: .*\n +at fail \(shell-\d+:1\)$/,
    );
  });

  test('a paste runs as a whole', async () => {
    const shown = await fresh();
    terminal.paste('await sc.range(5)\n\t.map((x) => x * 10)\n\t.sum()\n');
    expect(await shown(/\n100\n>$/)).not.toContain('RDD');
  });

  test('neither completion nor the preview starts a job', async () => {
    await run('let jobs = 0, df = spark.range(3); sc.addSparkListener({ onJobStart: () => jobs++ })');
    const shown = await fresh();
    terminal.type('df.collectArr');
    await shown(/df\.collectArr/);
    terminal.press('Tab');
    await shown(/\[Function: collectArrays\]/);
    terminal.type('().');
    await shown(/\(\)\./);
    terminal.press('Tab');
    terminal.type('then');
    await shown(/collectArrays\(\)\.\s*then/);
    terminal.press('C-c');
    expect(await run('void (await new Promise(setImmediate))', 'jobs')).toBe('0');
  });

  test('Ctrl-C ends an endless task, the rest of its entry and the bar', async () => {
    const shown = await fresh();
    terminal.enter(`const kept = 1; const lost = await ${ENDLESS}.count().catch(() => 2)`);
    await shown(BAR);
    terminal.press('C-c');
    expect(await shown(/Cancelled\.\n>$/)).not.toContain('[Stage');
    expect(await run('[kept, lost, await sc.range(3).count()]')).toBe('[ 1, undefined, 3 ]');
    expect(terminal.screen()).not.toContain('SPARK_JOB_CANCELLED');
  });

  test('Ctrl-C ends a loop in the entry itself', async () => {
    const shown = await fresh();
    terminal.enter("console.log('LOOPING'.toLowerCase()); for (;;);");
    await shown(/looping/);
    terminal.press('C-c');
    await shown(/Cancelled\.\n>$/);
  });

  test('what is typed while the shell is blocked is kept, and not echoed', async () => {
    const shown = await fresh();
    terminal.enter(
      "console.log('BLOCKED'.toLowerCase()); for (const end = Date.now() + 700; Date.now() < end; );",
    );
    await shown(/blocked/);
    terminal.enter('6 * 7');
    expect(await shown(/42\n>$/)).toMatch(/\nblocked\n> 6 \* 7\n42\n>$/);
  });

  test('a job in the background leaves the prompt alone, and Ctrl-C cancels it quietly', async () => {
    const shown = await fresh();
    terminal.enter(`void ${ENDLESS}.count(); void setTimeout(() => { throw new Error('late') }, 1500)`);
    terminal.type('/* typing');
    expect(await shown(/\nError: late\n.*\n> \/\* typing$/)).not.toContain('[Stage');
    terminal.press('C-u', 'C-c');
    await shown(/Cancelled\.\n>$/);
    expect(await run('sc.range(3).count()')).toBe('3');
    expect(terminal.screen()).not.toContain('SPARK_JOB_CANCELLED');
  });
});

test('leaving removes the temporary files, and the next shell has the history', async () => {
  const first = await startShell();
  onTestFinished(() => first.close());
  first.enter("void setInterval(() => {}, 1000); sc.range(1000).persist('DISK_ONLY').count()");
  await first.waitFor(/\n1000\n>$/);
  expect(readdirSync(first.temporaryFolder)).toHaveLength(1);
  first.press('C-d');
  expect(await first.exitCode()).toBe(0);
  expect(readdirSync(first.temporaryFolder)).toEqual([]);
  expect(statSync(join(first.home, '.firesteel_shell_history')).mode & 0o777).toBe(0o600);

  const second = await startShell({ home: first.home });
  onTestFinished(() => second.close());
  second.press('Up');
  await second.waitFor('DISK_ONLY');
  second.press('C-u');
  second.enter('.exit');
  expect(await second.exitCode()).toBe(0);
});

test('closures still work after Ctrl-Z and fg', async () => {
  const terminal = new Terminal(['bash', '--norc'], { env: { PS1: 'bash:' } });
  onTestFinished(() => terminal.close());
  terminal.enter([process.execPath, ...ARGUMENTS].map((word) => `'${word}'`).join(' '));
  await terminal.waitFor(/\n>$/);
  terminal.enter('sc.range(3).map((n) => n).sum()');
  await terminal.waitFor(/\n3\n>$/);
  terminal.press('C-z');
  await terminal.waitFor(/Stopped[^]*bash:$/);
  terminal.enter('fg');
  await terminal.waitFor(/\n>$/);
  terminal.enter('sc.range(3).map((n) => 2 * n).sum()');
  expect(await terminal.waitFor(/2 \* n.*\n[^]+\n>$/)).toMatch(/\n6\n>$/);
});

describe('piped input', () => {
  function pipe(input: string) {
    const { status, stdout, stderr } = spawnSync(process.execPath, ARGUMENTS, { input, encoding: 'utf8' });
    return { status, stdout, stderr };
  }

  test('runs in order, and lets what was not awaited finish', () => {
    const input = `const n = await sc.range(4)
      // A chain goes on.
      .count()
      sc.range(n).map((x) => {
        return x * n;
      }).collect()
      void sc.range(7).count().then(console.log)`;
    expect(pipe(input)).toEqual({ status: 0, stdout: '[ 0, 4, 8, 12 ]\n7\n', stderr: '' });
  });

  test('stops at the first error', () => {
    const { status, stdout, stderr } = pipe("1\n\nspark.sql('SELECT nope').show()\n2\n");
    expect([status, stdout]).toEqual([1, '1\n']);
    expect(stderr).toMatch(/^Line 3 of the input: \[UNRESOLVED_COLUMN/);
  });
});

describe('the progress bar of a program', () => {
  /** Its two stages run until the file `go` exists. */
  const PROGRAM = `
    import { existsSync } from 'node:fs';
    import { SparkSession } from ${JSON.stringify(resolve('dist/index.js'))};
    const sc = SparkSession.builder().master('local[2]').config('spark.ui.showConsoleProgress', true)
      .getOrCreate().sparkContext;
    const slow = () => sc.range(0, 4, 1, 4).map((n) => { while (n > 0 && !existsSync('go')); return n; }).sum();
    console.log(await Promise.all([slow(), slow()]));`;

  test('shows stages side by side, follows the width, and leaves no trace', async () => {
    const terminal = new Terminal([process.execPath, '--input-type=module', '-e', PROGRAM], { columns: 81 });
    onTestFinished(() => terminal.close());
    const both = new RegExp(`^${BAR.source}${BAR.source}$`);
    expect(await terminal.waitFor(both)).toHaveLength(80);
    terminal.resize(121, 30);
    await terminal.waitFor((screen) => both.test(screen) && screen.length === 120);
    writeFileSync(join(terminal.home, 'go'), '');
    expect(await terminal.exitCode()).toBe(0);
    expect(terminal.screen()).toBe('[ 6, 6 ]');
  });
});

test.each(['', 'for (;;);'])('closing the terminal removes the temporary files: %j', async (rest) => {
  const terminal = await startShell();
  onTestFinished(() => terminal.close());
  terminal.enter("await sc.range(1234).persist('DISK_ONLY').count()");
  await terminal.waitFor('\n1234\n');
  terminal.enter(`console.log('be' + 'gun'); ${rest}`);
  await terminal.waitFor('begun');
  expect(readdirSync(terminal.temporaryFolder)).toHaveLength(1);
  terminal.hangUp();
  await expect.poll(() => readdirSync(terminal.temporaryFolder), { timeout: 20_000 }).toEqual([]);
});

test('Ctrl-C cancels the jobs of a session that was built at the prompt', async () => {
  const terminal = await startShell();
  onTestFinished(() => terminal.close());
  terminal.enter('await spark.stop(); sc = SparkSession.builder().getOrCreate().sparkContext');
  terminal.enter(`${ENDLESS}.count()`);
  await terminal.waitFor(BAR);
  terminal.press('C-c');
  await terminal.waitFor('Cancelled.');
  terminal.enter('sc.range(1234).map((n) => n).count()');
  await terminal.waitFor('\n1234\n');
});

test('points out what was meant for another shell, and a promise used as text', async () => {
  const terminal = await startShell();
  onTestFinished(() => terminal.close());
  for (const line of ['quit', 'SELECT 1', "'rows: ' + spark.range(1).count()"]) terminal.enter(line);
  await terminal.waitFor(/type \.exit[^]*For SQL, write[^]*Put await before/);
});
