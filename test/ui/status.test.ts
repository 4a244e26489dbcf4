import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { functions as F, SparkSession } from '../../src/index.js';
import { EventFeed } from '../../src/rdd/event-feed.js';
import { listEventLogs, readEventLog, summarizeEventLog } from '../../src/ui/log/reader.js';
import { record } from '../../src/ui/status/recorder.js';
import { scratchFolder } from '../support/files.js';

const { write, newFolder } = scratchFolder();

function session(settings = {}) {
  const spark = SparkSession.builder().master('inline').config(settings).create();
  onTestFinished(() => spark.stop());
  return spark;
}

/** Only the recorder is told that the log is on. The session would otherwise start one of its own, out of reach. */
function recorded(settings = {}) {
  const folder = newFolder();
  const spark = session({ 'spark.eventLog.dir': folder, ...settings });
  const sc = spark.sparkContext;
  const config = sc.driver.config.with('spark.eventLog.enabled', 'true');
  const app = record(new EventFeed(Object.create(sc.driver, { config: { value: config } })));
  return { spark, sc, app, config, log: () => join(folder, readdirSync(folder)[0]) };
}

function contentsOf(app) {
  const { info, environment, dropped } = app;
  const lists = ['jobs', 'stages', 'executions', 'storage', 'executors', 'accumulators'].map((name) =>
    app[name](),
  );
  return { info, environment, dropped, lists, tasks: app.stages().map(({ id }) => app.tasks(id)) };
}

const place = (method) => expect.stringMatching(new RegExp(`^${method} at status.test.ts:\\d+$`));

describe('the store', () => {
  test('has jobs with their stages, graphs, tasks, storage and accumulators', async () => {
    const { sc, app } = recorded();
    const seen = sc.accumulator(0, 'seen');
    const sums = sc
      .range(0, 10, 1, 2)
      .map((x) => (seen.add(1), [x % 3, x]))
      .reduceByKey((a, b) => a + b, 3);
    await sums.count();
    await sums.cache().collect();
    const [first, second] = app.jobs();
    expect(first).toMatchObject({
      description: place('count'),
      status: 'succeeded',
      tasks: { total: 5, succeeded: 5 },
    });
    expect(second).toMatchObject({ stages: { skipped: 1, succeeded: 1 }, skippedTasks: 2 });
    const [map, reduce, skipped, again] = app.stages();
    expect(map.graph).toMatchObject([{ name: 'range' }, { name: 'map', inputs: [map.graph[0].id] }]);
    expect([reduce.parentIds, again.parentIds]).toEqual([[map.id], [skipped.id]]);
    expect(app.tasks(map.id)).toMatchObject([0, 1].map((partition) => ({ partition, executorId: 'driver' })));
    expect(app.executors()).toMatchObject([{ id: 'driver', tasks: { total: 8, succeeded: 8, running: 0 } }]);
    expect(app.accumulators()).toMatchObject([{ name: 'seen', value: '10' }]);
    sums.setName('sums');
    expect(app.storage()).toMatchObject([{ name: 'sums', level: 'MEMORY_ONLY', cachedPartitions: 3 }]);
    sums.unpersist();
    expect(app.storage()).toEqual([]);
  });

  test('links jobs to queries, which have their text or call site, rows and code', async () => {
    const { spark, app } = recorded();
    const path = join(newFolder(), 'out');
    const sql = 'SELECT id % 4 AS k, count(*)\n  FROM range(100) WHERE id >= 10 GROUP BY 1';
    await spark.sql(sql).take(10);
    await spark.range(50).write.parquet(path);
    await spark.read.parquet(path).collect();
    await spark.sql('CACHE TABLE few AS SELECT * FROM range(3)');
    await expect(spark.sql`SELECT ${1} / id FROM range(2)`.collect()).rejects.toThrow('DIVIDE_BY_ZERO');
    const [grouped, written, read, cached, failed] = app.executions();
    expect(grouped).toMatchObject({ sql, description: sql.replace('\n ', ''), status: 'succeeded' });
    const rowsOf = (name) => grouped.plan.find((node) => node.name === name).rows;
    expect(['Range', 'Filter', 'HashAggregate'].map(rowsOf)).toEqual([100, 90, 4]);
    expect(grouped.code.map(({ loop }) => loop)).toContain(
      grouped.plan.find(({ name }) => name === 'Filter').loop,
    );
    expect(app.job(grouped.jobIds[0])).toMatchObject({
      executionId: grouped.id,
      description: grouped.description,
    });
    expect([written.description, read.description]).toEqual([place('parquet'), place('collect')]);
    const { size } = statSync(
      join(
        path,
        readdirSync(path).find((name) => name.endsWith('.parquet')),
      ),
    );
    expect(app.job(written.jobIds[0]).metrics.bytesWritten).toBe(size);
    expect(app.job(read.jobIds[0]).metrics.bytesRead).toSatisfy((bytes) => bytes > 50 && bytes <= size);
    expect([cached.description, app.storage()[0].name]).toEqual(['caching few', 'few']);
    expect(failed).toMatchObject({ sql: 'SELECT ? / id FROM range(2)', status: 'failed' });
    expect(failed.error).toContain('[DIVIDE_BY_ZERO]');
  });

  test('counts a write as failed if its commit fails', async () => {
    const { spark, app } = recorded();
    const path = join(newFolder(), 'out');
    const takePlace = F.udf((id) => (mkdirSync(join(path, 'other'), { recursive: true }), id), 'bigint');
    await expect(spark.range(1).select(takePlace('id').as('id')).write.json(path)).rejects.toThrow('EXISTS');
    await spark.range(1).write.mode('overwrite').json(path);
    expect(app.jobs()).toMatchObject([{ status: 'succeeded' }, { status: 'succeeded' }]);
    expect(app.executions()).toMatchObject([
      { status: 'failed', error: expect.stringContaining('EXISTS') },
      { status: 'succeeded' },
    ]);
  });

  test('hides a setting under any name that would be hidden in SQL', () => {
    const { app } = recorded({ 'db.pwd': 'abc', 'db.passwd': 'abc', 'db.passes': 'abc' });
    const { settings } = app.environment;
    expect(Object.keys(settings).filter((key) => settings[key] === 'abc')).toEqual(['db.passes']);
  });

  test('names a cached DataFrame by its columns', async () => {
    const { spark, app } = recorded();
    await spark.range(3).selectExpr('id', 'id * 2 AS twice').cache().count();
    expect(app.storage()).toMatchObject([{ name: 'DataFrame[id, twice]' }]);
  });

  test('shows the plan of a query that is still running its first stage, and cancels its job', async () => {
    const { spark, app } = recorded();
    const stall = F.udf(async (id) => (id < 5 ? id : new Promise(() => {})), 'bigint');
    const query = spark.range(0, 10, 1, 2).select(stall('id').as('n')).groupBy('n').count().collect();
    const [{ plan, jobIds }] = await vi.waitUntil(
      () => app.executions()[0]?.plan.some(({ rows }) => rows === 5) && app.executions(),
      { timeout: 30_000 },
    );
    expect(plan.filter(({ name }) => name === 'HashAggregate').map(({ rows }) => rows)).toEqual([
      undefined,
      5,
    ]);
    expect(app.cancelJob(jobIds[0])).toBe(true);
    await expect(query).rejects.toThrow(`[SPARK_JOB_CANCELLED] Job ${jobIds[0]} was cancelled.`);
    expect([app.job(jobIds[0]).status, app.execution(0).status]).toEqual(['cancelled', 'cancelled']);
    expect(app.cancelJob(jobIds[0])).toBe(false);
  });

  test('changes neither the rows nor the jobs of a query', async () => {
    const settings = { 'spark.firesteel.inlineThreshold': 0 };
    const run = async (spark) => {
      let jobs = 0;
      spark.sparkContext.addSparkListener({ onJobStart: () => jobs++ });
      const keys = spark.range(0, 900, 1, 3).selectExpr('id % 9 AS id').distinct();
      return [await spark.range(0, 5000, 1, 3).join(keys, 'id').orderBy('id').collect(), jobs];
    };
    expect(await run(recorded(settings).spark)).toEqual(await run(session(settings)));
  });

  test('lets a query run while the rows of another are being read', async () => {
    const { spark, app } = recorded();
    for await (const row of spark.range(200_000)) {
      expect(row).toEqual({ id: 0 });
      expect(await spark.range(3).count()).toBe(3);
      break;
    }
    expect(app.executions().map(({ status }) => status)).toEqual(['cancelled', 'succeeded']);
  });

  test('keeps the latest within its limits, and cuts long texts', async () => {
    const { spark, app } = recorded({
      'spark.ui.retainedJobs': 2,
      'spark.ui.retainedStages': 3,
      'spark.ui.retainedTasks': 5,
      'spark.sql.ui.retainedExecutions': 1,
    });
    for (let round = 0; round < 5; round++)
      await spark.sql(`SELECT * FROM range(0, 8, 1, 4) -- ${'long '.repeat(20_000)}`).collect();
    expect(app.dropped).toEqual({ jobs: 3, stages: 2, tasks: 15, executions: 4 });
    expect(
      app
        .stages()
        .map(({ id, tasks, droppedTasks }) => [tasks.succeeded, droppedTasks, app.tasks(id).length]),
    ).toEqual([
      [4, 4, 0],
      [4, 3, 1],
      [4, 0, 4],
    ]);
    expect(app.execution(4).sql).toMatch(/^.{50000}… \(\d+ more characters\)$/);
  });

  test('and the log hold no secret, in settings, SQL, plans, code or errors', async () => {
    const { spark, app, log } = recorded({
      'db.password': 'hush-1',
      'my.credential': 'hush-2',
      'db.url': 'postgres://me:hush-3@host/db',
      'spark.redaction.regex': '(?i)CREDENTIAL',
    });
    spark
      .createDataFrame([['a', 'b']], ['password', 'credential'])
      .repartition(2)
      .createOrReplaceTempView('users');
    await spark.sql("SELECT * FROM users WHERE password = 'hush-4' OR credential = 'hush-5'").collect();
    await spark.table('users').filter(F.col('password').equalTo('hush-6')).collect();
    await expect(spark.sql("SELECT raise_error('hush-1 or hush-2')").collect()).rejects.toThrow('hush-1');
    await spark.stop();
    expect(app.execution(0).sql).toMatch(/^SELECT \* FROM users WHERE password = '\*+' OR/);
    expect(JSON.stringify(contentsOf(app)) + readFileSync(log(), 'utf8')).not.toMatch(/hush-\d/);
  });
});

test('a plain listener gets the names of queries, and turns on no meters', async () => {
  const spark = session();
  const jobs = [];
  spark.sparkContext.addSparkListener({ onJobStart: (job) => jobs.push(job) });
  await spark.sql('SELECT 1').collect();
  expect(jobs).toEqual([{ jobId: 0, description: 'SELECT 1', pool: 'default', time: expect.any(Number) }]);
});

describe('an event log', () => {
  test.each([false, true])('replays to what the live store has, compressed: %s', async (compress) => {
    const { spark, sc, app, config, log } = recorded({
      'spark.eventLog.compress': compress,
      'spark.ui.retainedTasks': 4,
    });
    const groups = sc
      .range(0, 9, 1, 3)
      .map((x) => [x % 2, x])
      .groupByKey()
      .cache();
    await groups.count();
    await spark.range(0, 9, 1, 3).groupBy('id').count().collect();
    await spark
      .sql('SELECT 1 / 0')
      .collect()
      .catch(() => {});
    expect(log()).toMatch(/\.inprogress$/);
    expect(contentsOf(await readEventLog(log(), config))).toEqual(contentsOf(app));
    await spark.stop();
    expect(log()).toMatch(new RegExp(`${sc.applicationId}.jsonl${compress ? '.gz' : ''}$`));
    expect(contentsOf(await readEventLog(log(), config))).toEqual(contentsOf(app));
    expect(await summarizeEventLog(log())).toEqual(app.info);
    // This keeps the RDD reachable. Its collection would change the storage between a reading of the log and of the store.
    expect(app.storage()).toMatchObject([{ id: groups.id }]);
  });

  test('misses nothing that happens before the recorder is loaded', async () => {
    const folder = newFolder();
    const spark = session({ 'spark.eventLog.enabled': true, 'spark.eventLog.dir': folder });
    await spark.sparkContext.range(3).count();
    spark.conf.set('later', 'yes');
    await spark.stop();
    const [{ path, inProgress }] = await listEventLogs(folder);
    const { environment, ...rest } = contentsOf(await readEventLog(path));
    expect([inProgress, rest.lists[0][0].status, environment.settings.later]).toEqual([
      false,
      'succeeded',
      'yes',
    ]);
  });

  test('that cannot be written is a warning, and fails no job', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warning.mockRestore());
    const { spark, app } = recorded({ 'spark.eventLog.dir': write('a-file') });
    expect([await spark.range(3).count(), app.jobs().length]).toEqual([3, 1]);
    expect(warning.mock.calls).toEqual([[expect.stringContaining('spark.eventLog.dir'), 'FiresteelWarning']]);
  });

  // Every later release must open this file as it is.
  const fixture = readFileSync(new URL('fixtures/event-log-v1.jsonl', import.meta.url), 'utf8');
  const lines = fixture.split('\n');
  const open = (content) => readEventLog(write('log', content));

  test.each([
    ['as it is', fixture],
    ['gzipped', gzipSync(fixture)],
    ['saved on Windows', `\ufeff${fixture.replaceAll('\n', '\r\n')}\r\n`],
  ])('of version 1 opens %s', async (_, content) => {
    const app = await open(content);
    expect(app.info).toMatchObject({ name: 'Café sales', endTime: expect.any(Number) });
    expect(app.jobs().map(({ status }) => status)).toEqual(['succeeded', 'succeeded', 'failed', 'succeeded']);
    expect(app.execution(1).plan.map(({ name, rows }) => [name, rows])).toEqual([
      ['Filter', 2],
      ['Range', 5],
    ]);
    expect([app.storage()[0].name, app.accumulators()[0].value, app.cancelJob]).toEqual([
      't',
      '10',
      undefined,
    ]);
  });

  test.each([
    ['plain', fixture.slice(0, fixture.indexOf('"jobEnd"'))],
    [
      'gzipped',
      Buffer.concat([gzipSync(`${lines.slice(0, 4).join('\n')}\n`), gzipSync(lines[4]).subarray(0, 30)]),
    ],
  ])('that is cut short opens as far as it goes, %s', async (_, content) => {
    const app = await open(content);
    expect([app.info.endTime, app.jobs().map(({ status }) => status)]).toEqual([undefined, ['running']]);
  });

  test.each(
    [
      ['', 'It is empty'],
      ['id,name\n', 'not the header of one'],
      ['{"Event":"SparkListenerLogStart","Spark Version":"4.1.0"}\n', "Apache Spark's"],
      [Buffer.from('28b52ffd0000', 'hex'), 'not the header of one'],
      [fixture.replace('"version":1', '"version":2'), 'version 2 of the format'],
      [lines.with(2, '{"type":').join('\n'), 'Line 3 is damaged. It is not valid JSON'],
      [lines.with(1, lines[1].replace('"id":0', '"id":"0"')).join('\n'), 'Line 2 is damaged. Its field `id`'],
      [Buffer.from(fixture, 'latin1'), 'Line 1 is damaged. It is not UTF-8'],
    ].map(([content, message]) => [message, content]),
  )('is refused with: %s', async (message, content) => {
    await expect(open(content)).rejects.toThrow(
      new RegExp(`INVALID_EVENT_LOG.*log as an event log.*${message}`),
    );
  });
});
