import { inspect } from 'node:util';
import { createContext, runInContext } from 'node:vm';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { IMPORT, isIncomplete, RESUME, rewrite } from '../../src/cli/shell/rewrite.js';
import { functions as F, SparkSession } from '../../src/index.js';
import { noMetrics } from '../../src/rdd/events.js';
import { barText } from '../../src/rdd/progress/bar-text.js';
import { ProgressBar } from '../../src/rdd/progress/progress-bar.js';
import { StatusLine } from '../../src/rdd/progress/status-line.js';

describe('entries', () => {
  /** The value of the last entry. */
  async function run(...entries: string[]) {
    const module = { default: 1, b: 2 };
    const context = createContext({ [RESUME]: (value: unknown) => value, [IMPORT]: async () => module });
    let outcome;
    for (const entry of entries) {
      const { names, hoisted, body } = rewrite(entry);
      for (const name of names) context[name] ??= undefined;
      outcome = await runInContext(`${hoisted.join('')}(async () => {${body}\n})()`, context);
    }
    return JSON.stringify(outcome?.value);
  }

  test.each([
    [['const a = 1', 'const a = a + 1', 'a;'], 2],
    [['let a = 1', 'let a', 'typeof a'], 'undefined'],
    [['var a = 1', 'var a', 'a // note'], 1],
    [
      ['const {a, b: [c = 3, ...d], ...e} = await {a: 1, b: [, 4], f: 5}', '[a, c, d, e]'],
      [1, 3, [4], { f: 5 }],
    ],
    [
      ['for (var i = 0; i < 2; i++) { var j = i; let k }', '[i, j, typeof k]'],
      [2, 1, 'undefined'],
    ],
    [['for await (var [x] of [[7]]);', 'x'], 7],
    [['if (false) var a = 1; else var a = 2', 'a'], 2],
    [
      ['const a = f(); function f() { var own = 3; return own }', '[a, f.name, typeof own]'],
      [3, 'f', 'undefined'],
    ],
    [['function f() { return 1 } function g() { return f() }', 'function f() { return 2 }', 'g()'], 2],
    [['class A {}class B extends A {}[new B() instanceof A]'], [true]],
    [['let a\n(a = 4)'], 4],
    [['const a=await await 1;await a'], 1],
    [['function f(){}await 2'], 2],
    [
      ["import a, { b as c } from 'm'; import * as all from 'm'", '[a, c, all.b]'],
      [1, 2, 2],
    ],
    [["async function f() { return (await import('m')).b }", 'await f()'], 2],
    [["import('m') instanceof Object || 1, 5"], 5],
    [['{ a: 1 }'], { a: 1 }],
  ])('%j', async (entries, expected) => {
    expect(await run(...entries)).toBe(JSON.stringify(expected));
  });

  test('faults are named', async () => {
    await expect(run("import { nope } from 'm'")).rejects.toThrow("'m' has no export named nope");
    expect(() => rewrite('1 +* 2\n')).toThrow('Unexpected token\n1 +* 2\n   ^');
  });

  test('only what more lines can mend is incomplete', () => {
    const open = [
      'f(\n',
      'a.\n',
      '`a\n',
      '/* a\n',
      'if (a) {\n',
      '{ a: 1,\n',
      'try {}\n',
      "'a\\\n",
      'await\n',
    ];
    expect(open.filter((text) => !isIncomplete(text))).toEqual([]);
    expect(['f()\n', "'a\n", 'f(]\n', '\n'].filter(isIncomplete)).toEqual([]);
  });
});

test('the objects of the API describe themselves', async () => {
  const spark = SparkSession.builder().master('inline').appName('demo').create();
  const sc = spark.sparkContext;
  expect(inspect(spark)).toBe("SparkSession('demo', master inline)");
  expect(inspect(sc)).toBe("SparkContext('demo', master inline)");
  expect(inspect(sc.range(3).map(String).cache())).toMatch(
    /^RDD\[\d+\] map at shell.test.ts:\d+, MEMORY_ONLY$/,
  );
  expect(inspect(F.sum('n'))).toBe("Column(sum('n))");
  expect(inspect(await spark.range(1).schema())).toBe('DataType(struct<id:bigint>)');
  expect(inspect(sc.broadcast(1))).toMatch(/^Broadcast\(\d+ bytes\)$/);
  await spark.stop();
});

describe('the progress bar', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  function setUp() {
    const writes: string[] = [];
    const stream = () => ({
      isTTY: true,
      columns: 31,
      write: (text: unknown) => writes.push(String(text)) > 0,
    });
    const stdout = stream();
    const bar = new ProgressBar(new StatusLine(stream(), stdout), 200);
    const runStage = (stageId: number, milliseconds: number) => {
      const stage = { stageId, jobId: 0, name: '', kind: 'result', taskCount: 2 } as const;
      const task = { stageId, taskId: stageId, partition: 0, attempt: 0, executorId: '1' };
      bar.onStageSubmitted(stage);
      bar.onTaskStart(task);
      vi.advanceTimersByTime(milliseconds);
      bar.onTaskEnd({ ...task, status: 'succeeded', metrics: noMetrics() });
      bar.onStageCompleted(stage);
    };
    return { writes, stdout, runStage };
  }

  test('fits any width', () => {
    const stages = [1, 2, 3, 4].map((stageId) => ({ stageId, taskCount: 10, succeeded: 5, running: 2 }));
    expect(barText(stages, 60)).toBe('[Stage 1:====>   (5 + 2) / 10][Stage 2:====>   (5 + 2) / 10]');
    expect(barText(stages, 200).match(/Stage/g)).toHaveLength(3);
    for (let width = 1; width < 100; width++)
      expect(barText(stages, width).length).toBeLessThanOrEqual(width);
  });

  test('short work gets none, however often it comes', () => {
    const { writes, stdout, runStage } = setUp();
    runStage(1, 400);
    vi.advanceTimersByTime(1000);
    runStage(2, 400);
    stdout.write('result\n');
    runStage(3, 400);
    vi.advanceTimersByTime(1000);
    expect(writes).toEqual(['result\n']);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('short stages in a row get a steady one, which gives way to output', () => {
    const { writes, stdout, runStage } = setUp();
    for (let stageId = 0; stageId < 9; stageId++) {
      runStage(stageId, 100);
      vi.advanceTimersByTime(50);
    }
    expect(writes.length).toBeGreaterThan(3);
    for (const text of writes) expect(text).toMatch(/^\r\[Stage \d:> +\(0 \+ [01]\) \/ 2\]\r$/);
    stdout.write('result\n');
    expect(writes.slice(-2)).toEqual(['\r\x1b[K\x1b[J', 'result\n']);
  });

  test('keeps off a prompt', () => {
    const { writes, stdout, runStage } = setUp();
    stdout.write('> ');
    runStage(1, 1000);
    expect(writes).toEqual(['> ']);
    stdout.write('\r\n\x1b[?2004l');
    runStage(2, 1000);
    expect(writes.at(-1)).toContain('[Stage 2:');
  });
});
