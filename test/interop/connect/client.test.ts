import { execFile, execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { inspect, promisify } from 'node:util';
import { tableFromIPC } from 'apache-arrow';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ConnectClient } from '../../../src/connect/client/client.js';
import { connectServer, startConnectServer } from '../../support/connect-server.js';
import { startProxy } from '../../support/cutting-proxy.js';
import { lastingFolder } from '../../support/files.js';

const TOKEN = 'open-sesame';
const ENDLESS = 'SELECT max(hash(id)) FROM range(1000000000000000)';

// With one slot, a job runs only when the one before it has really ended.
let server;
beforeAll(async () => {
  server = await startConnectServer({
    'spark.master': 'local[1]',
    'spark.connect.authenticate.token': TOKEN,
    'spark.connect.execute.reattachable.senderMaxStreamSize': '6m',
    'spark.connect.execute.reattachable.senderMaxStreamDuration': '1s',
    'spark.connect.progress.reportInterval': '100ms',
  });
});
afterAll(() => server?.stop());

function open(port = server.port, patience = {}, parameters = `;token=${TOKEN}`) {
  const client = new ConnectClient(`sc://127.0.0.1:${port}/${parameters}`, patience);
  onTestFinished(() => client.release());
  return client;
}

const sql = (query) => ({ relType: { case: 'sql', value: { query } } });
const planOf = (query) => ({
  opType: { case: 'root', value: typeof query === 'string' ? sql(query) : query },
});
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const isAtWork = ({ responseType }) => responseType.value?.numInflightTasks > 0;

async function column(client, query, options = {}) {
  const values = [];
  for await (const { responseType } of client.execute(planOf(query), options)) {
    if (responseType.case !== 'arrowBatch') continue;
    for (const value of tableFromIPC(responseType.value.data).getChildAt(0) ?? []) values.push(value);
  }
  return values;
}

/** Has the proxy give its verdict once, on the first data that holds the text. */
function onceAt(text, verdict) {
  let isDone = false;
  return (data) => (!isDone && (isDone = data.includes(text)) ? verdict : undefined);
}

describe('a broken connection', () => {
  // 30 MB, in batches of three chunks.
  const WIDE = "SELECT int(id), repeat('x', 300) FROM range(0, 100000, 1, 2)";
  const expectAllRows = (ids) =>
    expect([ids.length, ids.findIndex((id, at) => id !== at)]).toEqual([100000, -1]);

  test('loses and repeats no row', async () => {
    const proxy = await startProxy(server.port);
    proxy.onResponse = () => (proxy.responseBytes > (proxy.cuts + 1) * 4_500_000 ? 'cut' : undefined);
    expectAllRows(await column(open(proxy.port), WIDE));
    expect(proxy.cuts).toBeGreaterThan(5);
  });

  test('loses nothing when the reader is further behind than the server remembers', async () => {
    const proxy = await startProxy(Number(new URL(await connectServer()).port));
    let rows = 0n;
    for await (const { responseType } of open(proxy.port, {}, '').execute(planOf(WIDE))) {
      if (responseType.case !== 'arrowBatch') continue;
      if (rows === 0n) {
        await vi.waitUntil(() => proxy.responseBytes > 16e6, 60_000);
        proxy.cutAll();
      }
      rows += responseType.value.rowCount;
    }
    expect(rows).toBe(100000n);
  });

  test('is replaced when it falls silent', async () => {
    const proxy = await startProxy(server.port);
    proxy.onResponse = () => (proxy.cuts === 0 && proxy.responseBytes > 5e6 ? 'freeze' : undefined);
    expectAllRows(await column(open(proxy.port, { silenceMs: 2000 }), WIDE));
    expect(proxy.cuts).toBe(1);
  });

  test.each(['request', 'response'])('runs a command once when its %s is lost', async (lost) => {
    const proxy = await startProxy(server.port);
    const client = open(proxy.port);
    await column(client, 'DECLARE runs = 0');
    if (lost === 'request') proxy.onRequest = onceAt('runs + 1', 'cut');
    else
      proxy.onRequest = (data) =>
        void (data.includes('runs + 1') && (proxy.onResponse = onceAt(client.sessionId, 'cut')));
    await column(client, 'SET VAR runs = runs + 1');
    expect([proxy.cuts, await column(client, 'SELECT runs')]).toEqual([1, [1]]);
  });

  test('is retried for an analysis', async () => {
    const proxy = await startProxy(server.port);
    const client = open(proxy.port);
    await column(client, 'SELECT 1');
    proxy.onResponse = onceAt('answer', 'cut');
    const { schema } = await client.analyze({
      case: 'schema',
      value: { plan: planOf('SELECT 1 AS answer') },
    });
    expect([proxy.cuts, schema.kind.value.fields[0].name]).toEqual([1, 'answer']);
  });

  test('to a restarted server reports the lost session', async () => {
    const proxy = await startProxy(server.port);
    const client = open(proxy.port);
    const running = client.execute(planOf(ENDLESS));
    await running.next();
    proxy.target = Number(new URL(await connectServer()).port);
    proxy.cutAll();
    const drain = async () => {
      while (!(await running.next()).done);
    };
    await expect(drain()).rejects.toThrow(/INVALID_HANDLE.SESSION_NOT_FOUND.*restarted/);
    await expect(column(client, 'SELECT 1')).rejects.toThrow(/INVALID_HANDLE.SESSION_CHANGED/);
    await open(server.port, {}, `;token=${TOKEN};session_id=${client.sessionId}`).interrupt();
  });

  test('is given up in the end', async () => {
    const proxy = await startProxy(server.port);
    const client = open(proxy.port, { retryMs: 300 });
    await column(client, 'SELECT 1');
    proxy.onRequest = () => 'cut';
    await expect(column(client, 'SELECT 1')).rejects.toThrow(/CONNECT.UNAVAILABLE.*is not available/);
  });

  test.each(['cut', 'freeze'])(
    'that never opened (%s) is not retried, and does not spoil the next call',
    async (verdict) => {
      const proxy = await startProxy(server.port);
      const client = open(proxy.port, { connectMs: 2000 });
      proxy.onResponse = () => verdict;
      await expect(column(client, 'SELECT 1')).rejects.toThrow(
        `Cannot reach a Spark Connect server at ${client.address}`,
      );
      proxy.onResponse = () => undefined;
      expect(await column(client, 'SELECT 1')).toEqual([1]);
    },
  );
});

describe("the server's job ends", () => {
  const expectFreeSlot = async () =>
    expect(
      await column(open(), 'SELECT int(id) FROM range(2)', { signal: AbortSignal.timeout(60_000) }),
    ).toEqual([0, 1]);

  async function untilAtWork(client, stop, options = {}) {
    for await (const response of client.execute(planOf(ENDLESS), options))
      if (isAtWork(response) && (await stop())) return;
  }

  test('when the loop is left', async () => {
    await untilAtWork(open(), () => true);
    await expectFreeSlot();
  });

  test('on a signal', async () => {
    const controller = new AbortController();
    const reason = new Error('Enough');
    await expect(untilAtWork(open(), () => controller.abort(reason), controller)).rejects.toBe(reason);
    await expectFreeSlot();
  });

  test('on an interrupt with its tag', async () => {
    const client = open();
    const interrupt = async () => {
      expect(await client.interrupt({ tag: 'other' })).toEqual([]);
      expect(await client.interrupt({ tag: 'mine' })).toHaveLength(1);
    };
    await expect(untilAtWork(client, interrupt, { tags: ['mine'] })).rejects.toThrow('SPARK_JOB_CANCELLED');
    await expectFreeSlot();
  });

  test('with the session', async () => {
    const client = open();
    await expect(untilAtWork(client, () => client.release())).rejects.toThrow('has been stopped');
    await expectFreeSlot();
    const again = open(server.port, {}, `;token=${TOKEN};session_id=${client.sessionId}`);
    await expect(column(again, 'SELECT 1')).rejects.toThrow('INVALID_HANDLE.SESSION_CLOSED');
  });
});

describe('security', () => {
  test('a wrong or missing token is refused, and never shown', async () => {
    const client = open(server.port, {}, ';token=hunter2');
    const error = await failureOf(column(client, 'SELECT 1'));
    expect(error.message).toMatch(/CONNECT.UNAUTHENTICATED.*refused the token/);
    expect(inspect([error, client], { depth: null, showHidden: true })).not.toContain('hunter2');
    await expect(column(open(server.port, {}, ''), 'SELECT 1')).rejects.toThrow('asks for a token');
  });

  test('the token may come from the environment', async () => {
    vi.stubEnv('SPARK_CONNECT_AUTHENTICATE_TOKEN', TOKEN);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await column(open(server.port, {}, ''), 'SELECT 1')).toEqual([1]);
  });

  test('TLS needs a trusted certificate, and an idle client lets its process end', async () => {
    const { folder } = lastingFolder();
    const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
    const options = { key: readFileSync(key), cert: readFileSync(cert), ALPNProtocols: ['h2'] };
    const proxy = await startProxy(server.port, (accept) => createTlsServer(options, accept));
    const parameters = `;use_ssl=true;token=${TOKEN}`;
    await expect(column(open(proxy.port, {}, parameters), 'SELECT 1')).rejects.toThrow('NODE_EXTRA_CA_CERTS');

    const program = `
      const { ConnectClient } = await import('./src/connect/client/client.ts');
      const client = new ConnectClient('sc://127.0.0.1:${proxy.port}/${parameters}');
      for await (const { responseType } of client.execute(${JSON.stringify(planOf('SELECT 1'))}))
        console.log(responseType.case);`;
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--import=tsx', '--input-type=module', '-e', program],
      {
        env: { ...process.env, NODE_EXTRA_CA_CERTS: cert },
        timeout: 120_000,
      },
    );
    expect(stdout).toMatch(/arrowBatch[^]*resultComplete/);
  });
});

describe('errors', () => {
  test.each([
    ["SELECT '😀',\n  nope FROM range(1)", 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'nope'],
    ["SELECT 1,\n '😀' FROM a b extra", 'PARSE_SYNTAX_ERROR', 'extra'],
    ['SELECT 1 / id FROM range(1)', 'DIVIDE_BY_ZERO', '1 / id'],
  ])('%j has its class and place, and the stack only in its cause', async (query, errorClass, fragment) => {
    const error = await failureOf(column(open(), query));
    expect(error).toMatchObject({ name: 'SparkError', errorClass });
    expect(query.slice(error.origin.start, error.origin.end)).toBe(fragment);
    expect(error.reason).not.toMatch(/SQLSTATE|\n|^\[/);
    expect(error.cause.stack).toContain('at org.apache.spark.');
  });

  test('a password in the SQL is not repeated', async () => {
    const error = await failureOf(
      column(open(), "CREATE TABLE t USING jdbc OPTIONS (password 'hunter2' AS)"),
    );
    expect(error.errorClass).toBe('PARSE_SYNTAX_ERROR');
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
  });
});

describe('sizes', () => {
  test('a value may be larger than a gRPC message is by default, both ways', async () => {
    const client = open();
    expect((await column(client, "SELECT repeat('x', int(id) + 9000000) FROM range(1)"))[0]).toHaveLength(
      9e6,
    );
    const data = randomBytes(5e6);
    expect(await client.cacheArtifact(data)).toBe(createHash('sha256').update(data).digest('hex'));
  });

  test('a plan may be deep, and one that is too deep says so', async () => {
    const nested = (depth) =>
      Array.from({ length: depth }).reduce(
        (input) => ({ relType: { case: 'limit', value: { input, limit: 1 } } }),
        sql('SELECT 1'),
      );
    const client = open();
    expect(await column(client, nested(150))).toEqual([1]);
    for (const depth of [600, 50_000])
      await expect(column(client, nested(depth))).rejects.toThrow('nested too deeply');
  });
});
