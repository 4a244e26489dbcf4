import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';
import { eventually, follow, rowsOf, testBrowser, texts } from './browser.js';

const MARKUP = `"><img src=x class=injected><script class=injected>alert(1)</script>`;
const SECRET = 'correct-horse';
const QUERY = `SELECT b.id % 7 AS bucket, count(*) FROM range(30000) a JOIN range(100) b ON a.id % 100 = b.id
WHERE a.id % 3 = 0 GROUP BY 1`;

const scratch = scratchFolder();
const logs = scratch.newFolder();
const open = testBrowser();
const spark = testSession({
  'spark.app.name': MARKUP,
  'spark.ui.enabled': 'true',
  'spark.ui.port': '0',
  'spark.eventLog.enabled': 'true',
  'spark.eventLog.dir': logs,
  'spark.myapp.password': SECRET,
});
const sc = spark.sparkContext;
let ui;
/** An RDD stays cached only while it is reachable. */
let numbers;

function described(description, action) {
  sc.setJobDescription(description);
  const result = action();
  sc.setJobDescription(undefined);
  return result;
}

/** A job of three tasks, of which the last waits for `release`. `outcome` is its count or its error. */
function heldJob(description) {
  const gate = join(scratch.newFolder(), 'gate');
  const rdd = sc.parallelize([0, 1, 2], 3).map((n) => {
    while (n === 2 && !existsSync(gate)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return n;
  });
  const outcome = described(description, () => rdd.count()).catch((error) => error);
  const release = () => writeFileSync(gate, '');
  onTestFinished(async () => {
    release();
    await outcome;
  });
  return { outcome, release };
}

async function jobRow(page, description) {
  return (await rowsOf(page, 'jobs')).find((row) => row.Description === description);
}

beforeAll(async () => {
  ui = await sc.uiWebUrl();
  const seen = sc.longAccumulator(MARKUP);
  numbers = sc
    .parallelize([...Array(240).keys()], 120)
    .setName(MARKUP)
    .cache();
  const sums = numbers.map((n) => (seen.add(1), [n % 4, n])).reduceByKey((a, b) => a + b, 2);
  await described('first sums', () => sums.collect());
  await described('sums again', () => sums.collect());
  const text = MARKUP;
  const failing = sc.parallelize([1], 1).map(() => {
    throw new RangeError(text);
  });
  await expect(described(MARKUP, () => failing.count())).rejects.toThrow('TASK_FAILED');
  await spark.sql(QUERY).collect();
  await spark.sql(`SELECT id, '${MARKUP}' AS \`${MARKUP}\` FROM range(3)`).collect();
});

/** What a live application and its history have in common. `start` gives the address of the list of jobs. */
function testPages(start) {
  test('leads from a job to its stages and tasks', async () => {
    const page = await open(start());
    expect(await jobRow(page, 'first sums')).toMatchObject({
      Status: 'succeeded',
      Stages: '2/2',
      Tasks: '122/122',
    });
    await follow(page, 'sums again');
    expect(await texts(page, '#job-graph .status')).toEqual(['skipped', 'succeeded']);
    expect(await page.locator('#job-graph .edge').count()).toBe(1);

    await follow(page, 'Jobs', 'header');
    await follow(page, 'first sums');
    await follow(page, /./, '#job-graph');
    expect(await texts(page, '#stage-graph .cached .status')).toEqual(['cached']);
    expect(await page.locator('.timeline rect').count()).toBe(120);
    expect((await rowsOf(page, 'quantiles')).map((row) => row['Per task'])).toContain('Shuffle write');
    expect(await rowsOf(page, 'accumulators')).toMatchObject([{ Name: MARKUP, Value: '240' }]);

    expect(await rowsOf(page, 'tasks')).toHaveLength(100);
    const partitions = async () => (await rowsOf(page, 'tasks')).map((row) => Number(row.Partition));
    await page.getByRole('link', { name: 'Partition', exact: true }).press('Enter');
    await page.locator('th[aria-sort=ascending]').waitFor();
    await page.keyboard.press('Enter');
    await eventually(async () => (await partitions())[0]).toBe(119);
    await page.getByRole('link', { name: 'Next' }).click();
    await eventually(partitions).toEqual([...Array(20).keys()].reverse());
  });

  test("draws a query's plan with its rows and times, and shows its code and jobs", async () => {
    const page = await open(start());
    await follow(page, 'SQL', 'header');
    await follow(page, 'AS bucket');
    expect(await page.locator('#sql code').textContent()).toBe(QUERY);
    const operators = await rowsOf(page, 'operators');
    expect(await page.locator('#plan-graph a').count()).toBe(operators.length);
    const loop = page.locator('#plan-graph .box', { hasText: 'HashJoin' });
    expect(await texts(loop, '.name')).toEqual(
      expect.arrayContaining(['BroadcastHashJoin', 'HashAggregate']),
    );
    expect(await texts(loop, 'a:has-text("HashJoin") .rows')).toEqual(['10,000 rows']);
    expect(await texts(loop, '.cost')).toEqual([expect.stringMatching(/^[\d.]+ m?s · <?\d+%$/)]);
    await loop.locator('a', { hasText: 'HashJoin' }).click();
    expect(await texts(page, 'tr:target b')).toEqual(['BroadcastHashJoin']);

    await page.locator('#code summary').first().click();
    expect(await page.locator('#code pre').first().innerText()).toContain('for (');
    await follow(page, 'AS bucket', '#jobs');
    await follow(page, /^Query \d+$/);
    expect(await page.locator('#sql code').textContent()).toBe(QUERY);
  });

  test('shows names, errors and query text as text, and no secret', async () => {
    const page = await open(start());
    const check = async (selector) => {
      expect((await texts(page, selector)).join()).toContain(MARKUP);
      expect(await page.locator('.injected').count()).toBe(0);
    };
    await check('header');
    await follow(page, MARKUP);
    await check('#outcome');
    await follow(page, /./, '#job-graph');
    await check('#failures');
    await follow(page, 'SQL', 'header');
    await follow(page, 'injected');
    for (const part of ['#sql', '#plan-graph', '#operators']) await check(part);
    for (const tab of ['Storage', 'Accumulators', 'Environment']) {
      await follow(page, tab, 'header');
      await check('main');
    }
    expect(await page.content()).toContain('spark.myapp.password');
    expect(await page.content()).not.toContain(SECRET);
  });
}

describe('a running application', () => {
  testPages(() => ui);

  test('keeps every page within a narrow window', async () => {
    const page = await open(ui, { viewport: { width: 380, height: 700 }, colorScheme: 'dark' });
    const tabs = await page
      .locator('header nav a')
      .evaluateAll((links) => links.map((link) => link.pathname));
    for (const path of [...tabs, '/jobs/job/?id=0', '/stages/stage/?id=0', '/SQL/execution/?id=0']) {
      await page.goto(ui + path);
      expect(await page.evaluate('document.documentElement.scrollWidth'), path).toBe(380);
    }
  });

  test('updates a page, and keeps its focus, scroll position and selection', async () => {
    const page = await open(ui, { viewport: { width: 1200, height: 300 } });
    await page.getByRole('link', { name: 'first sums' }).focus();
    const scrolled = await page.evaluate('scrollY');
    const job = heldJob('watched');
    await eventually(() => jobRow(page, 'watched')).toMatchObject({ Status: 'running Cancel', Tasks: '2/3' });
    expect(await texts(page, ':focus')).toEqual(['first sums']);
    expect(scrolled).toBeGreaterThan(0);
    expect(await page.evaluate('scrollY')).toBeGreaterThanOrEqual(scrolled);

    await page.getByRole('link', { name: 'watched' }).selectText();
    job.release();
    await page.getByText('paused while text is selected').waitFor();
    expect(await page.evaluate('getSelection().toString()')).toBe('watched');
    await page.evaluate('getSelection().removeAllRanges()');
    await eventually(() => jobRow(page, 'watched')).toMatchObject({ Status: 'succeeded', Tasks: '3/3' });
  });

  test('keeps a section open through an update', async () => {
    const page = await open(`${ui}/SQL/execution/?id=0`);
    await page.getByText('The plan as text').click();
    const version = () => page.locator('#page').getAttribute('data-version');
    const before = await version();
    await sc.parallelize([1]).count();
    await eventually(version).not.toBe(before);
    expect(await page.locator('#plan-text pre').isVisible()).toBe(true);
  });

  test.each([true, false])('cancels a job by its button, with scripts on: %s', async (javaScriptEnabled) => {
    const { outcome } = heldJob('unwanted');
    await eventually(async () => (await fetch(`${ui}/jobs/`)).text()).toContain('Cancel job');
    const page = await open(ui, { javaScriptEnabled });
    page.on('dialog', (dialog) => dialog.accept());
    await page.getByRole('button', { name: 'Cancel job' }).click();
    expect((await outcome).message).toMatch(/cancelled/i);
    await page.getByRole('button').waitFor({ state: 'detached' });
    await page.locator('.badge.cancelled').first().waitFor();
  });

  test("lets another site's page neither read nor cancel", async () => {
    const { outcome, release } = heldJob('wanted');
    const own = await open(ui);
    const kill = ui + (await own.locator('form').getAttribute('action'));
    const site = createServer((_, response) => {
      response.setHeader('Content-Type', 'text/html');
      response.end(
        `<iframe src="${ui}/jobs/"></iframe><form method="post" action="${kill}"><button>Go</button></form>`,
      );
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void site.close());

    const page = await open(`http://127.0.0.1:${site.address().port}/`, { origins: [ui], allowed: /./ });
    expect(await page.frames()[1].content()).not.toContain('wanted');
    const attempt = (url, options) =>
      page.evaluate(
        ([url, options]) =>
          fetch(url, options).then(
            (response) => response.text(),
            () => 'refused',
          ),
        [url, options],
      );
    expect(await attempt(`${ui}/jobs/`)).toBe('refused');
    expect(await attempt(`${ui}/api/v1/applications`)).toBe('refused');
    await attempt(kill, { method: 'POST', mode: 'no-cors' });
    const answer = page.waitForResponse((response) => response.request().isNavigationRequest());
    await page.getByRole('button').click();
    expect((await answer).status()).toBe(403);
    await page.goto(kill);

    release();
    expect(await outcome).toBe(3);
  });

  test('goes on after a request has failed', async () => {
    const page = await open(ui, { allowed: /net::ERR_/ });
    await page.context().setOffline(true);
    await eventually(() => texts(page, '#state')).toEqual(['offline']);
    await page.context().setOffline(false);
    await eventually(() => texts(page, '#message, #state')).toEqual(['', 'live']);
    expect(await page.locator('#page.ended').count()).toBe(0);
  });

  test('says when the application has ended, and keeps the page', async () => {
    const page = await open(ui, { allowed: /net::ERR_/ });
    await spark.stop();
    await page.getByRole('status').getByText('has ended').waitFor();
    expect(await texts(page, '#state')).not.toEqual(['live']);
    expect(await jobRow(page, 'first sums')).toBeDefined();
  });
});

describe('firesteel history', () => {
  let server;
  let list;
  let jobs;
  beforeAll(async () => {
    await spark.stop();
    server = spawn(process.execPath, ['dist/cli.js', 'history', logs, '--port', '0']);
    let said = '';
    server.stderr.on('data', (data) => (said += data));
    await vi.waitFor(() => expect(said).toMatch(/http:\S+\s/), { timeout: 60_000 });
    [list] = said.match(/http:\S+/);
    const [{ id }] = await (await fetch(`${list}/api/v1/applications`)).json();
    jobs = `${list}/history/${id}/jobs/`;
  });
  afterAll(() => server?.kill());

  test('lists the application, whose pages lead back to the list', async () => {
    const page = await open(list);
    expect(await rowsOf(page, 'applications')).toMatchObject([{ Application: MARKUP, Status: 'ended' }]);
    await follow(page, MARKUP);
    expect(page.url()).toBe(jobs);
    await follow(page, 'Firesteel');
    expect(await texts(page, 'h1')).toEqual(['Applications']);
  });

  testPages(() => jobs);
});
