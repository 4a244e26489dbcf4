import { beforeEach, expect, test, vi } from 'vitest';
import { parseAddress } from '../../src/connect/client/address.js';

beforeEach(() => void vi.stubEnv('SPARK_CONNECT_AUTHENTICATE_TOKEN', ''));

test.each([
  ['sc://spark.example', 'spark.example:15002'],
  ['sc://Spark.Example:80/', 'spark.example:80'],
  ['sc://[::1]', '[::1]:15002'],
  ['sc://[2001:db8::1]:443/;', '[2001:db8::1]:443'],
])('%s names the endpoint %s', (text, endpoint) => {
  expect(parseAddress(text)).toEqual({ endpoint, useSsl: false, headers: new Map() });
});

test("Spark's parameters are read, and the others become headers", () => {
  const id = '550e8400-e29b-41d4-a716-446655440000';
  const text = `sc://h/;use_ssl=TRUE;token=a/b%3B==;user_id=Zo%C3%AB;user_agent=etl;session_id=${id};X-Cluster=7`;
  expect(parseAddress(text)).toEqual({
    endpoint: 'h:15002',
    useSsl: true,
    token: 'a/b;==',
    userId: 'Zoë',
    userAgent: 'etl',
    sessionId: id,
    headers: new Map([['x-cluster', '7']]),
  });
});

test.each([
  ['localhost', false],
  ['127.0.0.1', false],
  ['[0:0:0:0:0:0:0:1]', false],
  ['127.0.0.1.example', true],
  ['localhost.example', true],
  ['192.0.2.1', true],
])('a token for %s turns TLS on: %s', (host, useSsl) => {
  expect(parseAddress(`sc://${host}/;token=t`).useSsl).toBe(useSsl);
  expect(parseAddress(`sc://${host}/;authorization=Basic%20t`).useSsl).toBe(useSsl);
  vi.stubEnv('SPARK_CONNECT_AUTHENTICATE_TOKEN', 'outer');
  expect(parseAddress(`sc://${host}`)).toMatchObject({ token: 'outer', useSsl });
  expect(parseAddress(`sc://${host}/;token=inner`).token).toBe('inner');
});

test.each([
  ['http://h/;token=hunter2', 'does not start with sc://'],
  ['sc:///;token=hunter2', 'no valid host'],
  ['sc://h?token=hunter2', 'no valid host'],
  ['sc://me:hunter2@h', 'user or password'],
  ['sc://::1/;token=hunter2', 'square brackets'],
  ['sc://h:hunter2', 'port'],
  ['sc://h:65536', 'port'],
  ['sc://h/token=hunter2', 'has a path'],
  ['sc://h/;hunter2', 'number 1, that is not name=value'],
  ['sc://h/;token=hunter2;token=hunter2', 'number 2, that repeats'],
  ['sc://h/;token=hunter2%', 'bad escape'],
  ['sc://h/;token=hunter2%0A', 'printable ASCII'],
  ['sc://h/;token=', 'empty value'],
  ['sc://h/;grpc-timeout=hunter2', 'cannot be sent as a header'],
  ['sc://h/;session_id=hunter2', 'not a UUID'],
  ['sc://h/;use_ssl=hunter2', 'neither true nor false'],
  ['sc://h/;use_ssl=false;token=hunter2', 'only over TLS'],
])('%s is refused without being quoted', (text, fault) => {
  expect(() => parseAddress(text)).toThrow(/^\[INVALID_CONNECT_URL\](?!.*hunter2)/);
  expect(() => parseAddress(text)).toThrow(fault);
});
