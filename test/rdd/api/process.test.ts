/** What only a whole program shows: its output, its arguments, and how it ends. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { upTo } from './support.js';

const { write, newFolder } = scratchFolder();
let programs = 0;

function start(body, ...args) {
  const local = newFolder();
  const file = write(
    `program-${programs++}.mjs`,
    `import { SparkSession } from '${pathToFileURL(resolve('dist/index.js'))}';
    const spark = SparkSession.builder().master('local[1]').config('spark.local.dir', ${JSON.stringify(local)}).create();
    const sc = spark.sparkContext;
    ${body}`,
  );
  const child = spawn(process.execPath, [file, ...args], { env: {} });
  const ending = once(child, 'exit').then(([code, signal]) => code ?? signal);
  return { child, local, ending };
}

test.concurrent('all that tasks print appears before their action ends', async () => {
  const { child } = start(`
    await sc.range(200).foreach((n) => (console.log(n), process.stderr.write(Buffer.from('é'))));
    console.log('done');`);
  const printed = await Promise.all([text(child.stdout), text(child.stderr)]);
  expect(printed).toEqual([`${upTo(200).join('\n')}\ndone\n`, 'é'.repeat(200)]);
});

test.concurrent('tasks may print after the reader has gone', async () => {
  const { child, ending } = start(`await sc.range(200).foreach((n) => console.log(n));`);
  child.stdout.destroy();
  expect(await ending).toBe(0);
});

test.concurrent("tasks see the program's arguments and its present environment", async () => {
  const body = `await sc.range(1).count();
    process.env.LATE = 'set';
    console.log(await sc.range(1).map(() => process.argv[2] + ' ' + process.env.LATE).first());`;
  expect(await text(start(body, 'given').child.stdout)).toBe('given set\n');
});

describe.skipIf(process.platform === 'win32')('a signal', () => {
  const storing = `const stored = sc.range(10).persist('DISK_ONLY'); await stored.count();`;
  const idling = `const timer = setInterval(() => {}, 1000); console.log('ready');`;

  async function signalled(signal, body) {
    const { child, local, ending } = start(body);
    await once(child.stdout, 'data');
    const before = readdirSync(local).length;
    child.kill(signal);
    return { before, ending: await ending, after: readdirSync(local).length };
  }

  test.concurrent.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    '%s ends the process and leaves no files',
    async (signal) => {
      expect(await signalled(signal, storing + idling)).toEqual({ before: 1, ending: signal, after: 0 });
    },
  );

  test.concurrent("is left to the program's own handler", async () => {
    const handling = `process.once('SIGINT', async () => {
      process.exitCode = await stored.count();
      clearInterval(timer);
    });`;
    expect(await signalled('SIGINT', handling + storing + idling)).toEqual({
      before: 1,
      ending: 10,
      after: 0,
    });
  });

  test.concurrent('interrupts a busy program that has no temporary files', async () => {
    const body = `await sc.range(1).count(); console.log('ready'); for (const end = Date.now() + 5000; Date.now() < end; );`;
    expect(await signalled('SIGINT', body)).toEqual({ before: 0, ending: 'SIGINT', after: 0 });
  });
});
