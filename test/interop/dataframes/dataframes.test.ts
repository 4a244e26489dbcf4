// Each line of programs.txt runs on PySpark and on Firesteel. Schemas, rows and what show() prints must agree.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { startSpark } from '../../../scripts/peers/spark.js';
import { functions, Window } from '../../../src/index.js';
import { testSession } from '../../support/sessions.js';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const lines = readFileSync(pathOf('programs.txt'), 'utf8')
  .split('\n')
  .filter((line) => line !== '' && !line.startsWith('#'))
  .map((line) => {
    const [, name, text] = /^(?:(\w+) = )?(.*)/.exec(line);
    const [script, python = script] = text.split(' ### ');
    return { name, script, python };
  });
const programs = lines.filter(({ name }) => !name);

const names = { spark: testSession(), F: functions, Window };
const evaluate = (script) => new Function(...Object.keys(names), `return ${script}`)(...Object.values(names));

let spark;
beforeAll(async () => {
  spark = await startSpark({
    programs: pathOf('programs.py'),
    conf: { 'spark.sql.adaptive.enabled': 'false' },
  });
  for (const { name, script, python } of lines.filter(({ name }) => name)) {
    names[name] = evaluate(script);
    await spark.request('call', { program: 'define', args: { name, text: python } });
  }
});
afterAll(() => spark?.stop());

async function shownBy(frame) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await frame.show(100);
    return `${log.mock.calls[0][0]}\n`;
  } finally {
    log.mockRestore();
  }
}

it('has at least 100 programs', () => expect(programs.length).toBeGreaterThanOrEqual(100));

it.each(programs)('$script', async ({ script, python }) => {
  const expected = await spark.request('call', { program: 'run', args: { text: python } });
  const frame = await evaluate(script);
  const ordered = (texts) => (expected.sorted ? texts : texts.toSorted());
  const rows = (await frame.collectText()).map((cells) => cells.join('\t'));
  expect((await frame.schema()).treeString()).toBe(expected.tree);
  expect(ordered(rows)).toEqual(ordered(expected.rows));
  expect(ordered((await shownBy(frame)).split('\n'))).toEqual(ordered(expected.shown.split('\n')));
});
