import { once } from 'node:events';
import { appendFileSync, copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join, relative } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Config } from '../../src/common/config.js';
import { uiAccessOf } from '../../src/common/ui-access.js';
import { SparkSession } from '../../src/index.js';
import { LogFolder } from '../../src/ui/history/log-folder.js';
import { serveHistory } from '../../src/ui/history/server.js';
import { scratchFolder } from '../support/files.js';
import { ask, askJson } from '../support/http.js';

const { newFolder } = scratchFolder();
const TOKEN = 'open+sesame/42';
const configOf = (entries) => new Config(new Map(Object.entries(entries)));
const create = (settings) => SparkSession.builder().master('inline').config(settings).create();
const UI = { 'spark.ui.enabled': true, 'spark.ui.port': 0 };

async function start(settings = {}) {
  const spark = create({ ...UI, ...settings });
  onTestFinished(() => spark.stop());
  return { spark, sc: spark.sparkContext, url: await spark.sparkContext.uiWebUrl() };
}

afterEach(() => vi.restoreAllMocks());

describe('the server', () => {
  it('is off by default', async () => {
    const spark = create({});
    expect(await spark.sparkContext.uiWebUrl()).toBeUndefined();
    await spark.stop();
  });

  it('listens on loopback, leaves the globals alone, and closes its connections at stop()', async () => {
    const before = [Request, Response];
    const { spark, url } = await start();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(await spark.newSession().sparkContext.uiWebUrl()).toBe(url);
    expect([Request, Response]).toEqual(before);
    const socket = connect(Number(new URL(url).port), '127.0.0.1');
    socket.write('GET /api/v1/version HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await once(socket, 'data');
    await Promise.all([once(socket, 'close'), spark.stop()]);
  });

  it('moves on from a taken port, or warns and runs queries without a UI', async () => {
    const port = Number(new URL((await start()).url).port);
    expect(Number(new URL((await start({ 'spark.ui.port': port })).url).port)).toBeGreaterThan(port);
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const { spark, url } = await start({ 'spark.ui.port': port, 'spark.port.maxRetries': 0 });
    expect(url).toBeUndefined();
    expect(warning.mock.calls[0][0]).toContain(`port ${port} of 127.0.0.1 (in use). Set spark.ui.port`);
    expect(await spark.range(3).count()).toBe(3);
  });

  it.each(['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example.com'])('needs a token for %s', (host) => {
    const settings = { 'spark.firesteel.ui.host': host };
    expect(() => uiAccessOf(configOf(settings))).toThrow(/needs a token/);
    vi.stubEnv('FIRESTEEL_UI_TOKEN', TOKEN);
    expect(uiAccessOf(configOf(settings))).toEqual({ host, token: TOKEN });
  });

  it('refuses such a host as the session is made', () => {
    expect(() => create({ ...UI, 'spark.firesteel.ui.host': '0.0.0.0' })).toThrow(/needs a token/);
  });
});

describe('the guards', () => {
  it('answer to loopback names on any port, and to no others', async () => {
    const { url } = await start();
    const status = async (Host) => (await ask(url, '/api/v1/applications', { headers: { Host } })).status;
    for (const host of ['localhost:9000', '127.0.0.1:1', '[::1]:4040', 'localhost'])
      expect(await status(host)).toBe(200);
    for (const host of ['a.example:4040', 'localhost.a.example', '127.0.0.1.a.example'])
      expect(await status(host)).toBe(403);
  });

  it.each(['/jobs/', '/api/v1/version', '/api/v1/nope', '/nope'])(
    'send their headers with %s',
    async (path) => {
      const { headers } = await ask((await start()).url, path);
      expect(headers).toMatchObject({
        'x-frame-options': 'DENY',
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'same-origin',
        'cross-origin-resource-policy': 'same-origin',
        'cache-control': 'no-store',
      });
      expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
      expect(headers['access-control-allow-origin']).toBeUndefined();
    },
  );

  it('let another site link to a page but not fetch it', async () => {
    const { url } = await start();
    const from = (destination) => ({
      headers: { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': destination },
    });
    expect((await ask(url, '/jobs/', from('document'))).status).toBe(200);
    for (const kind of ['empty', 'script', 'iframe'])
      expect((await ask(url, '/jobs/', from(kind))).status).toBe(403);
  });

  async function startEndlessJob(settings) {
    const { sc, url } = await start(settings);
    const job = sc.range(0, 1, 1, 1).mapPartitions(async function* () {
      yield await new Promise(() => {});
    });
    const outcome = job.collect().catch((error) => error.errorClass);
    const jobs = () => askJson(url, `/api/v1/applications/${sc.applicationId}/jobs?status=running`);
    await expect.poll(jobs, { timeout: 30_000 }).toHaveLength(1);
    const path = `/jobs/job/kill/?id=${(await jobs())[0].jobId}`;
    const kill = async (headers, method = 'POST') => (await ask(url, path, { method, headers })).status;
    return { url, jobs, kill, outcome };
  }

  it('cancel a job only by a POST from our own pages', async () => {
    const { url, jobs, kill, outcome } = await startEndlessJob();
    for (const Origin of ['http://a.example', 'null', 'http://127.0.0.1:1'])
      expect(await kill({ Origin })).toBe(403);
    for (const site of ['cross-site', 'same-site']) {
      expect(await kill({ 'Sec-Fetch-Site': site, 'Sec-Fetch-Dest': 'document' })).toBe(403);
    }
    expect(await kill({}, 'GET')).toBeGreaterThan(400);
    expect(await jobs()).toHaveLength(1);
    expect(await kill({ Origin: url })).toBe(303);
    expect(await outcome).toBe('SPARK_JOB_CANCELLED');
  });

  it('cancel none without spark.ui.killEnabled', async () => {
    const { jobs, kill } = await startEndlessJob({ 'spark.ui.killEnabled': false });
    expect(await kill({})).toBeGreaterThan(400);
    expect(await jobs()).toHaveLength(1);
  });

  it('ask every route for the token, and never show it', async () => {
    const { sc, url } = await start({ 'spark.firesteel.ui.token': TOKEN, 'spark.redaction.regex': 'other' });
    for (const path of [
      '/',
      '/jobs/',
      '/static/ui.css',
      '/api/v1/version',
      '/nope',
      '/?token=wrong',
      '/?token=',
    ]) {
      expect((await ask(url, path)).status).toBe(401);
    }
    expect((await ask(url, '/jobs/', { headers: { Authorization: 'Bearer wrong' } })).status).toBe(401);
    const headers = { Authorization: `Bearer ${TOKEN}`, Host: 'named.example' };
    for (const path of ['/environment/', `/api/v1/applications/${sc.applicationId}/environment`]) {
      const { body } = await ask(url, path, { headers });
      expect(body).toContain('spark.firesteel.ui.token');
      expect(body).not.toContain('sesame');
    }
  });

  it('exchange a token in the address for a cookie', async () => {
    const { url } = await start({ 'spark.firesteel.ui.token': TOKEN });
    const { status, headers } = await ask(url, `//jobs/?a=1&token=${TOKEN}`);
    expect([status, headers.location]).toEqual([303, '/jobs/?a=1']);
    const [cookie] = headers['set-cookie'];
    expect(cookie).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(cookie).not.toContain('sesame');
    const Cookie = cookie.split(';')[0];
    expect((await ask(url, '/jobs/', { headers: { Cookie } })).status).toBe(200);
    expect((await ask(url, '/jobs/', { headers: { Cookie: `${Cookie}x` } })).status).toBe(401);
  });
});

describe('an application with some jobs', () => {
  const logs = newFolder();
  const ROUTES = ['jobs', 'stages?details=true&withSummaries=true', 'sql'];
  let spark, url, base;
  const get = (path) => askJson(url, `${base}/${path}`);

  beforeAll(async () => {
    spark = create({
      ...UI,
      'spark.app.name': 'first',
      'spark.eventLog.enabled': true,
      'spark.eventLog.dir': logs,
    });
    const sc = spark.sparkContext;
    const sums = sc
      .range(0, 100, 1, 25)
      .map((n) => [n % 3, n])
      .reduceByKey((a, b) => a + b, 2);
    await sums.collect();
    await sums.cache().count();
    await spark.sql('SELECT id % 3 AS k, count(*) FROM range(1000) GROUP BY k').collect();
    await expect(spark.sql("SELECT raise_error('no' || id) FROM range(1)").collect()).rejects.toThrow();
    [url, base] = [await sc.uiWebUrl(), `/api/v1/applications/${sc.applicationId}`];
  });
  afterAll(() => spark.stop());

  it('is listed by status and date', async () => {
    const count = async (query) => (await askJson(url, `/api/v1/applications?${query}`)).length;
    const kept = [
      'status=running',
      'minDate=2020-01-01',
      'maxDate=2999-01-01T00:00:00.000GMT',
      'minEndDate=2999-01-01',
    ];
    for (const query of kept) expect(await count(query), query).toBe(1);
    const dropped = ['status=completed', 'maxDate=2020-01-01', 'maxEndDate=2020-01-01', 'limit=0'];
    for (const query of dropped) expect(await count(query), query).toBe(0);
    const { attempts } = await askJson(url, base);
    expect(attempts).toMatchObject([
      { completed: false, endTime: '1969-12-31T23:59:59.999GMT', endTimeEpoch: -1 },
    ]);
  });

  it('has its jobs from the very first, newest first', async () => {
    const jobs = await get('jobs');
    expect(jobs.at(-1)).toMatchObject({ jobId: 0, status: 'SUCCEEDED', numTasks: 27, numCompletedStages: 2 });
    expect(await get('jobs/1')).toMatchObject({ numTasks: 27, numSkippedTasks: 25, numSkippedStages: 1 });
    expect(await get('jobs?status=failed')).toEqual([jobs[0]]);
    expect(await get('jobs?status=failed&status=SUCCEEDED')).toEqual(jobs);
  });

  it('pages, sorts and sums up tasks', async () => {
    const { stageId } = (await get('stages?status=complete')).find(({ numTasks }) => numTasks === 25);
    const stage = `stages/${stageId}/0`;
    expect(await get(`${stage}/taskList`)).toHaveLength(20);
    expect((await get(`${stage}/taskList?offset=23`)).map(({ index }) => index)).toEqual([23, 24]);
    expect(await get(`${stage}/taskList?status=failed`)).toEqual([]);
    const slowestFirst = await get(`${stage}/taskList?sortBy=-runtime&length=25`);
    const times = slowestFirst.map(({ taskMetrics }) => taskMetrics.executorRunTime);
    expect((await get(`${stage}/taskSummary?quantiles=0,0.5,1`)).executorRunTime).toEqual([
      times[24],
      times[12],
      times[0],
    ]);
    expect(Object.keys((await get(stage)).tasks)).toHaveLength(25);
    expect((await get(`${stage}?details=false`)).tasks).toBeUndefined();
  });

  it('has its queries and its cache', async () => {
    const [query, failed] = await get('sql');
    expect([query.status, failed.status]).toEqual(['COMPLETED', 'FAILED']);
    expect(query.nodes.flatMap(({ metrics }) => metrics)).toContainEqual({
      name: 'number of output rows',
      value: '1,000',
    });
    expect(await get(`sql/${query.id}?details=false&planDescription=false`)).toMatchObject({
      nodes: [],
      planDescription: '',
    });
    const [stored] = await get('storage/rdd');
    expect(await get(`storage/rdd/${stored.id}`)).toMatchObject({ numCachedPartitions: 2 });
  });

  it('says what is wrong with a request', async () => {
    expect(await ask(url, `${base}/jobs/99`)).toMatchObject({ status: 404, body: 'unknown job: 99' });
    expect(await ask(url, `${base}/jobs?status=x`)).toMatchObject({
      status: 404,
      body: expect.stringContaining('RUNNING'),
    });
    expect((await ask(url, '/api/v1/applications?minDate=2020-13-01')).status).toBe(400);
    expect((await ask(url, `${base}/stages?quantiles=x`)).status).toBe(400);
  });

  describe('in the history server', () => {
    let live, log, id;

    beforeAll(async () => {
      live = await Promise.all(ROUTES.map(get));
      await spark.stop();
      [log, id] = [join(logs, readdirSync(logs)[0]), spark.sparkContext.applicationId];
    });

    async function serve(folder) {
      const server = await serveHistory(folder, configOf({ 'spark.history.ui.port': '0' }));
      onTestFinished(server.close);
      return server.url;
    }
    const logOf = (otherId) => readFileSync(log, 'utf8').replaceAll(id, otherId);

    it('gives the same answers', async () => {
      const history = await serve(logs);
      expect(await Promise.all(ROUTES.map((path) => askJson(history, `${base}/${path}`)))).toEqual(live);
      expect(await askJson(history, '/api/v1/applications?status=completed')).toMatchObject([
        { name: 'first' },
      ]);
      expect((await ask(history, '/')).body).toContain(`/history/${id}/jobs/`);
      expect((await ask(history, `/history/${id}/jobs/`)).status).toBe(200);
    });

    it('notices a new log, and that it grows', async () => {
      const folder = newFolder();
      const history = await serve(folder);
      expect(await askJson(history, '/api/v1/applications')).toEqual([]);
      const [path, text] = [join(folder, `${id}.inprogress`), logOf(id)];
      const cut = text.indexOf('\n') + 10;
      writeFileSync(path, text.slice(0, cut));
      expect(await askJson(history, `${base}/jobs`)).toEqual([]);
      appendFileSync(path, text.slice(cut));
      await expect.poll(() => askJson(history, `${base}/jobs`), { timeout: 30_000 }).toEqual(live[0]);
    });

    it('marks damaged logs and copies, and shows the others', async () => {
      const folder = newFolder();
      for (const name of ['good', 'twin']) copyFileSync(log, join(folder, name));
      writeFileSync(join(folder, 'notes.txt'), 'no log\n');
      writeFileSync(join(folder, 'torn'), logOf('torn-app').split('\n').toSpliced(5, 0, '{oops').join('\n'));
      const history = await serve(folder);
      const torn = await ask(history, '/api/v1/applications/torn-app/jobs');
      expect(torn).toMatchObject({ status: 500, body: expect.stringMatching(/line 6/i) });
      const page = await ask(history, '/history/torn-app/jobs/');
      expect(page).toMatchObject({ status: 500, body: expect.stringMatching(/<h1>Cannot show[^]*line 6/i) });
      const { body } = await ask(history, '/');
      for (const part of [/notes\.txt/, /line 6/i, /same application as/]) expect(body).toMatch(part);
      expect(await askJson(history, `${base}/jobs`)).toEqual(live[0]);
    });

    it('reads nothing outside its folder', async () => {
      const folder = newFolder();
      symlinkSync(log, join(folder, id));
      const history = await serve(folder);
      expect(await askJson(history, '/api/v1/applications')).toEqual([]);
      for (const name of [id, encodeURIComponent(log), encodeURIComponent(relative(folder, log))]) {
        expect((await ask(history, `/api/v1/applications/${name}/jobs`)).status).toBe(404);
        expect((await ask(history, `/history/${name}/jobs/`)).status).toBe(404);
      }
    });

    it('keeps only the applications that were used last', async () => {
      const path = newFolder();
      for (const name of ['a', 'b', 'c']) writeFileSync(join(path, name), logOf(name));
      const folder = new LogFolder(path, configOf({ 'spark.history.retainedApplications': '2' }));
      const [a, b] = [await folder.find('a'), await folder.find('b')];
      await folder.find('a');
      await folder.find('c');
      expect(await folder.find('a')).toBe(a);
      expect(await folder.find('b')).not.toBe(b);
    });
  });
});
