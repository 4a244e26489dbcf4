import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Terminal } from '../support/terminal.js';

const SQL = [
  process.execPath,
  resolve('dist/cli.js'),
  'sql',
  '--master',
  'local[1]',
  '-c',
  'spark.ui.port=0',
];
const ENDLESS = 'SELECT max(hash(id)) m FROM range(1000000000000000)';

function start(command, options?) {
  const terminal = new Terminal(command, options);
  onTestFinished(() => terminal.close());
  return terminal;
}

async function openShell(options?) {
  const terminal = start(SQL, options);
  await terminal.waitFor(/sql>$/);
  return terminal;
}

const endsWith = (terminal, text) => terminal.waitFor((screen) => screen.endsWith(text));

/** Waits for the text, and then for an empty prompt. */
const answers = (terminal, text) =>
  terminal.waitFor((screen) => screen.includes(text) && screen.endsWith('\nsql>'));

test('edits a statement of several lines, and recalls it in a later run', async () => {
  const shell = await openShell();
  const url = /Web UI: (\S+)/.exec(shell.screen())[1];
  shell.enter("SELECT '日本;' AS a, -- no end;");
  shell.enter('1 AS b');
  await endsWith(shell, '\n...>');
  shell.press('Up', 'Right');
  shell.type('0');
  shell.press('Down');
  shell.enter(';');
  await answers(shell, '|日本;|10 |');
  expect(shell.screen()).toMatch(/\n1 row \(\d+\.\d{3} s\)\n/);
  const [{ id }] = await (await fetch(new URL('/api/v1/applications', url))).json();
  expect(await (await fetch(new URL(`/api/v1/applications/${id}/sql`, url))).text()).toContain('10 AS b');

  shell.enter('SELECT idd FROM range(1);');
  await answers(shell, 'Did you mean `id`?');
  shell.enter("SELECT 'jdbc:postgresql://me:hunter2@db/x' AS u;");
  await answers(shell, '|u ');
  shell.press('C-d');
  expect(await shell.exitCode()).toBe(0);
  const history = join(shell.home, '.firesteel_sql_history');
  expect(statSync(history).mode & 0o777).toBe(0o600);
  expect(readFileSync(history, 'utf8')).toContain('me:*******@db');

  const later = await openShell({ home: shell.home });
  later.press('Up', 'Up', 'Up', 'Up', 'End', 'BSpace');
  later.enter('changed');
  await answers(later, '|a    |changed|');
  later.enter('quit');
  expect(await later.exitCode()).toBe(0);
});

test('takes pastes, completes names, and follows the size of the terminal', async () => {
  const shell = await openShell({ columns: 60, rows: 12 });
  shell.paste("CREATE TEMP VIEW people AS\n\tSELECT 1 AS `first name`,\t2 AS age;\nSELECT\t'a\tb' AS one;\n");
  await answers(shell, '|a\\tb|');
  shell.type('SELECT\t2 AS two;\nSELECT 3\tAS three;\n');
  await answers(shell, '|three|');

  shell.type('sel\t');
  await endsWith(shell, 'sql> select');
  shell.type('  from peo\t');
  await endsWith(shell, 'from people');
  shell.type(' p;');
  shell.press('Home', 'M-f', 'Right');
  shell.type('p.\t');
  await shell.waitFor(/`first name` +age/);
  shell.type('f\t');
  await endsWith(shell, 'select p.`first name` from people p;');
  shell.press('Enter');
  await answers(shell, '|first name|');

  const line = (count) => `sql> SELECT '${'語'.repeat(count)}\n`;
  shell.type(`SELECT '${'語'.repeat(30)}'`);
  await endsWith(shell, `${line(23)}${'語'.repeat(7)}'`);
  shell.resize(40, 12);
  await endsWith(shell, ` s)\n${line(13)}${'語'.repeat(17)}'`);
  shell.resize(100, 12);
  await endsWith(shell, ` s)\nsql> SELECT '${'語'.repeat(30)}'`);
  shell.press('C-c');
  await answers(shell, "'^C");

  // It is taller than the terminal.
  shell.paste(`SELECT 0${'\n+ 1'.repeat(30)} AS tall;`);
  await endsWith(shell, 'AS tall;');
  shell.press(...Array(30).fill('Up'), 'End');
  shell.enter('70');
  await answers(shell, '|100 |');
});

test('bounds a huge result, and Ctrl-C cancels a query, a command and printing', async () => {
  const shell = await openShell();
  shell.enter('SELECT * FROM range(1000000000000);');
  await answers(shell, 'There are more rows. To see them type .rows 1000');
  expect(shell.screen()).toMatch(/\|99 \|\n\+---\+\nFirst 100 rows/);

  const cancel = async (text, sign) => {
    shell.press('C-l');
    shell.enter(text);
    await shell.waitFor(sign);
    shell.press('C-c');
    await shell.waitFor(/Cancelled\.\n(?:The statements after it were not run\.\n)?sql>$/);
  };
  await cancel(`${ENDLESS}; SELECT 'ne' || 'ver';`, /\[Stage \d+/);
  expect(shell.screen()).not.toContain('never');
  await cancel(`CREATE TABLE t USING parquet AS ${ENDLESS};`, /\[Stage \d+/);
  await cancel(".rows all\n.format csv\nSELECT 'row' || id FROM range(1000000000000);", /\nrow\d+/);
  shell.enter("SELECT 'still ' || 'here';");
  await answers(shell, 'still here');
  shell.enter('exit');
  expect(await shell.exitCode()).toBe(0);
  expect(readdirSync(shell.temporaryFolder)).toEqual([]);
});

test('a signal ends the shell with the terminal restored', async () => {
  const script = `before=$(stty -g); sh -c 'echo $$ > pid; exec "$@"' sh "$@"; echo "code $?"; [ $(stty -g) = $before ] && echo restored; read line; echo "[$line]"`;
  const shell = start(['sh', '-c', script, 'sh', ...SQL]);
  await shell.waitFor(/sql>$/);
  shell.enter(`${ENDLESS};`);
  await shell.waitFor('[Stage');
  process.kill(Number(readFileSync(join(shell.home, 'pid'), 'utf8')), 'SIGTERM');
  await shell.waitFor('code 143\nrestored');
  shell.paste('unmarked\n');
  await shell.waitFor('[unmarked]');
});

test('Ctrl-C ends a script with 130, and leaves the old output file alone', async () => {
  const script = `echo old > out.csv; exec "$@"`;
  const statements = `SELECT 1; ${ENDLESS}`;
  const terminal = start(['sh', '-c', script, 'sh', ...SQL, '-o', 'out.csv', statements]);
  await terminal.waitFor('[Stage');
  terminal.press('C-c');
  expect(await terminal.exitCode()).toBe(130);
  expect(readdirSync(terminal.home)).toEqual(['out.csv']);
  expect(readFileSync(join(terminal.home, 'out.csv'), 'utf8')).toBe('old\n');
});

test.each([[[]], [['-o', 'out.csv']]])(
  'Ctrl-C ends a script that is busy after a result: %j',
  async (flags) => {
    const busy =
      'aggregate(sequence(1, 100000), 0L, (a, x) -> a + aggregate(sequence(1, 100000), 0L, (b, y) -> b + y % x))';
    const terminal = start([...SQL, '--verbose', ...flags, `SELECT 1; SELECT ${busy}`]);
    await terminal.waitFor('SELECT aggregate');
    terminal.press('C-c');
    expect(await terminal.exitCode()).toBe(130);
    expect(readdirSync(terminal.home)).toEqual([]);
  },
);

test('closing the terminal under the progress bar removes an unfinished output file', async () => {
  const statements = `SELECT repeat('x', 2000000); ${ENDLESS}`;
  const terminal = start([...SQL, '-o', 'out.csv', statements]);
  await terminal.waitFor('[Stage');
  expect(readdirSync(terminal.home)).toHaveLength(1);
  terminal.hangUp();
  await expect.poll(() => readdirSync(terminal.home), { timeout: 20_000 }).toEqual([]);
});

test('a dumb terminal gets plain lines', async () => {
  const shell = start(['env', 'TERM=dumb', ...SQL]);
  await shell.waitFor(/sql>$/);
  const output = shell.record();
  shell.enter('SELECT 6 *');
  await endsWith(shell, '\n...>');
  shell.enter('7 AS n; SELECT');
  await shell.waitFor(/\|42 \|[^]*\n\.\.\.>$/);
  shell.press('C-c');
  await endsWith(shell, '\nsql>');
  shell.enter("SELECT 'la' || 'st' AS s;");
  shell.press('C-d');
  expect(await shell.exitCode()).toBe(0);
  await expect.poll(output).toContain('|last|');
  expect(output()).not.toContain('\x1b');
});

test.each(['csv', 'table'])('a closed pipe stops an endless %s, and its files go', async (format) => {
  const statements = `CACHE TABLE c OPTIONS ('storageLevel' 'DISK_ONLY') AS SELECT * FROM range(1000000);
    SELECT * FROM range(1000000000000000)`;
  const script = '{ "$@"; echo "code $?" >&2; } | head -n 2 > head.txt';
  const terminal = start(['sh', '-c', script, 'sh', ...SQL, '-S', '--format', format, statements]);
  await terminal.exitCode();
  expect(terminal.screen()).toBe('code 0');
  expect(readFileSync(join(terminal.home, 'head.txt'), 'utf8')).toContain('id');
  expect(readdirSync(terminal.temporaryFolder)).toEqual([]);
});

test('scripts from standard input and files, and an output that is also the input', async () => {
  const script = `read go
    "$@" -i init.sql --database default -o data.csv < query.sql; echo "first $?"
    "$@" -o data.csv -f bad.sql; echo "second $?"`;
  const terminal = start(['sh', '-c', script, 'sh', ...SQL], { columns: 200 });
  const files = {
    'data.csv': 'n\n1\n2\n',
    'init.sql': "CREATE TEMP VIEW v AS FROM 'data.csv' SELECT *; SELECT 'unseen'",
    'query.sql': 'SET spark.sql.ansi.enabled = false; SELECT n * 10 AS n, 1 / 0 AS q FROM v',
    'bad.sql': 'SELECT 1;\r\nSELECT nope;',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(terminal.home, name), text);
  terminal.enter('');
  await terminal.exitCode();
  expect(terminal.screen()).toMatch(/^\s*first 0\nbad.sql:2:8: \[UNRESOLVED_COLUMN[^]*second 1$/);
  expect(readFileSync(join(terminal.home, 'data.csv'), 'utf8')).toBe('n,q\n10,\n20,\n');
  expect(readdirSync(terminal.home).sort()).toEqual(Object.keys(files).sort());
});
