import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { masters, partitionsOf, testContext } from '../api/support.js';

const { folder, write } = scratchFolder();
const script = (source, ...args) => [process.execPath, '-e', source, ...args];
const ECHO = 'process.stdin.pipe(process.stdout)';

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

describe.each(masters)('pipe on %s', (master) => {
  const sc = testContext(master, { 'spark.task.maxFailures': 1 });

  it('runs the program once for each partition', async () => {
    const piped = sc.parallelize(['é', ['a', 1]], 3).pipe(script(`${ECHO}; console.log('start')`));
    expect(await partitionsOf(piped)).toEqual([['start'], ['start', 'é'], ['start', '["a",1]']]);
  });

  it('passes more than pipes hold', async () => {
    const piped = sc.range(0, 200_000, 1, 1).pipe(script(ECHO));
    expect(await piped.map(Number).sum()).toBe((199_999 * 200_000) / 2);
  });

  it('kills the program when no more lines are wanted', async () => {
    const piped = sc
      .range(0, 1e12, 1, 1)
      .pipe(script(`console.log(process.pid); setInterval(() => {}, 1000); ${ECHO}`));
    const pid = Number(await piped.first());
    await expect.poll(() => isRunning(pid), { timeout: 10_000 }).toBe(false);
  });

  it('kills a silent program when the job is cancelled', async () => {
    const file = join(folder, `pid-${master}`);
    const silent = script(
      'fs.writeFileSync(process.argv[1], `${process.pid}`); setInterval(() => {}, 1000)',
      file,
    );
    const controller = new AbortController();
    const job = sc.parallelize([1], 1).pipe(silent).collect(controller.signal);
    const pid = await vi.waitUntil(() => existsSync(file) && Number(readFileSync(file, 'utf8')), 20_000);
    controller.abort(new Error('enough'));
    await expect(job).rejects.toThrow('enough');
    await expect.poll(() => isRunning(pid), { timeout: 10_000 }).toBe(false);
  });
});

describe('pipe', () => {
  const sc = testContext('inline', { 'spark.task.maxFailures': 1 });
  const run = (command, options) => sc.parallelize([1], 1).pipe(command, options).collect();

  it('cuts a string at white space, with no shell, and adds to the environment', async () => {
    const path = write('print.cjs', 'console.log([...process.argv.slice(2), process.env.GIVEN].join("\\n"))');
    const lines = await run(` node ${path}\t'a  b' $GIVEN;* `, { env: { GIVEN: 'x y' } });
    expect(lines).toEqual(["'a", "b'", '$GIVEN;*', 'x y']);
  });

  it('lets the program stop reading', async () => {
    const piped = sc.range(0, 1e12, 1, 1).pipe(script('process.stdout.write("done")'));
    expect(await piped.collect()).toEqual(['done']);
  });

  it('fails with the end of standard error', async () => {
    const forwarded = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const failing = script(
      'console.log(1); console.error("-".repeat(9000) + "last words"); process.exitCode = 3',
    );
    await expect(run(failing)).rejects.toThrow(/exited with status 3\..*\n-{1000,2000}last words/);
    expect(await run(failing, { checkCode: false })).toEqual(['1']);
    expect(forwarded.mock.calls.join('')).toContain('last words');
    forwarded.mockRestore();
  });

  it('fails with what went wrong before the program', async () => {
    const failing = sc.range(0, 5000, 1, 1).map((n) => {
      if (n === 4000) throw new Error('bad record');
      return n;
    });
    await expect(failing.pipe(script(ECHO)).collect()).rejects.toThrow(/bad record/);
  });

  it('explains a command that cannot run', async () => {
    await expect(run('no-such-program | sort')).rejects.toThrow(/no such program.*No shell reads/);
    expect(() => run(' ')).toThrow(/a program and its arguments/);
    expect(() => run('cat', { env: { A: 1 } })).toThrow(/variable A/);
  });
});

it('kills the program when its worker thread is ended', async () => {
  // The process id would stay in use, since the thread that could free it is gone. A connection ends with the program.
  const path = join(folder, 'socket');
  const server = createServer().listen(path);
  const spark = SparkSession.builder().master('local[1]').create();
  const piped = spark.sparkContext.parallelize([1], 1).pipe(script('net.connect(process.argv[1])', path));
  const failure = piped.collect().catch((error) => error);
  const [connection] = await once(server, 'connection');
  const ended = once(connection.resume(), 'close');
  await spark.stop();
  await ended;
  server.close();
  expect(await failure).toMatchObject({ errorClass: 'SPARK_JOB_CANCELLED' });
});
