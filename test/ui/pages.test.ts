import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { Config } from '../../src/common/config.js';
import { layOut } from '../../src/ui/pages/drawings/layout.js';
import { applicationPages, rootPages } from '../../src/ui/pages/index.js';
import { duration, size, wrap } from '../../src/ui/pages/parts/format.js';
import { StatusStore } from '../../src/ui/status/store.js';

/** The pages of a made-up application under /under, without a server. */
function pagesOf(events) {
  const info = { id: 'app', name: 'App', user: 'u', master: 'inline', startTime: 0 };
  const environment = { settings: {}, runtime: {}, threads: 1, memoryBudget: 1024 };
  const application = new StatusStore({ info, environment }, new Config());
  for (const event of events) application.apply({ time: 0, ...event });
  const pages = applicationPages(() => ({ application, base: '/under' }));
  const app = new Hono().route('/', rootPages()).route('/under', pages);
  const html = async (path) => (await (await app.request(`/under${path}`)).text()).replace(/\s+/g, ' ');
  return { app, application, html };
}

function stageOf(durations) {
  return [
    { type: 'jobStart', id: 0, description: 'job', pool: 'default' },
    {
      type: 'stageStart',
      id: 0,
      jobId: 0,
      name: 's',
      kind: 'result',
      graph: [],
      taskCount: durations.length,
    },
    ...durations.flatMap((time, id) => [
      { type: 'taskStart', id, stageId: 0, partition: id, attempt: 0, executorId: '1' },
      { type: 'taskEnd', id, time, status: 'succeeded', metrics: {} },
    ]),
  ];
}

function unionOf(inputs) {
  const leaves = Array.from({ length: inputs }, (_, at) => ({
    id: at + 1,
    name: 'Range',
    description: 'Range',
    inputs: [],
  }));
  const plan = [
    { id: 0, name: 'Union', description: 'Union', inputs: leaves.map(({ id }) => id) },
    ...leaves,
  ];
  return [
    { type: 'executionStart', id: 0, description: 'union' },
    { type: 'executionPlan', id: 0, plan, planText: '', code: [] },
  ];
}

test('formats durations and sizes', () => {
  expect([0, 0.44, 87.2, 999.7, 59_990, 3_720_000].map(duration)).toEqual([
    '0 ms',
    '0.4 ms',
    '87 ms',
    '1.0 s',
    '1 min 0 s',
    '1 h 2 min',
  ]);
  expect([0, 1023, 1536, 2 ** 30].map(size)).toEqual(['0 B', '1023 B', '1.5 KiB', '1.0 GiB']);
});

test('wraps text by its width on the screen', () => {
  expect(wrap('alpha beta\n gamma', 12, 2)).toEqual(['alpha beta', 'gamma']);
  expect(wrap('日本語の長い名前です', 8, 2)).toEqual(['日本語の', '長い名…']);
});

test('says what would fill each empty page, and links only under its base', async () => {
  const { app, html } = pagesOf([]);
  for (const path of ['jobs', 'stages', 'SQL', 'storage', 'accumulators', 'environment']) {
    const page = await html(`/${path}/`);
    expect(page).toContain('class="empty"');
    expect(page).not.toMatch(/href="\/(?!under\/|static\/)/);
  }
  expect((await app.request('/under')).headers.get('Location')).toBe('/under/jobs/');
  for (const name of ['ui.css', 'tables.css', 'drawings.css', 'icon.svg', 'live.js', 'morphdom.js']) {
    expect((await app.request(`/static/${name}`)).status).toBe(200);
  }
});

test.each(['', '?id=', '?id=1', '?id=x', '?id=0.0'])('has no job at %j', async (query) => {
  expect((await pagesOf(stageOf([])).app.request(`/under/jobs/job/${query}`)).status).toBe(404);
});

test.each([
  [[100, 100, 900], true],
  [[100, 900], true],
  [[1000, 1000, 2500], false],
  [[1, 1, 90], false],
])('calls tasks of %j ms skewed: %s', async (durations, skewed) => {
  expect((await pagesOf(stageOf(durations)).html('/stages/stage/?id=0')).includes('is skewed')).toBe(skewed);
});

test('bounds the page of a large stage, whatever page and order are asked for', async () => {
  const { html } = pagesOf(stageOf([...Array(1050).keys()]));
  const page = await html('/stages/stage/?id=0&tasks.page=99&tasks.sort=Duration&tasks.desc=true');
  expect(page.match(/(?<=<tr id="tasks-)\d+/g).map(Number)).toEqual([...Array(50).keys()].reverse());
  expect(page).toContain('the 1,000 longest of 1,050 tasks');
  expect(await html('/stages/stage/?id=0&tasks.page=-x&tasks.sort=nothing')).toContain('1–100 of 1,050');
});

test('keeps the table of a plan that is too large to draw', async () => {
  const page = await pagesOf(unionOf(400)).html('/SQL/execution/?id=0');
  expect(page).toContain('too large to draw');
  expect(page.match(/<tr id="operators-/g)).toHaveLength(401);
});

test.each(['TB', 'LR'])('starts and ends arrows on the edges of their boxes, going %s', (direction) => {
  const shape = (id, inputs) => ({ id, inputs, width: 100, height: 40 });
  const { corners, arrows } = layOut(
    [shape('a', ['dropped']), shape('b', ['a']), shape('c', ['b', 'a'])],
    direction,
  );
  const [from, to] =
    direction === 'TB'
      ? [
          [50, 40],
          [50, 0],
        ]
      : [
          [100, 20],
          [0, 20],
        ];
  const at = ({ x, y }, [right, down]) => `${x + right} ${y + down}`;
  expect(arrows).toHaveLength(3);
  expect(arrows[2]).toMatch(new RegExp(`^M${at(corners[0], from)}L.*L${at(corners[2], to)}$`));
});

test('sends a page again only when it has changed', async () => {
  const { app, application, html } = pagesOf([]);
  const headers = { 'X-Shown-Version': (await html('/jobs/')).match(/data-version="(.*?)"/)[1] };
  expect((await app.request('/under/jobs/', { headers })).status).toBe(204);
  application.apply({ type: 'executorAdded', id: '1', time: 0 });
  expect((await app.request('/under/jobs/', { headers })).status).toBe(200);
});

test('neither offers nor accepts cancelling unless the site allows it', async () => {
  const { app, html } = pagesOf(stageOf([]));
  expect(await html('/jobs/')).not.toContain('<button');
  expect((await app.request('/under/jobs/job/kill/?id=0', { method: 'POST' })).status).toBe(403);
});
