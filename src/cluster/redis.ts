/** The clients of Redis, and what drivers and executors both do with them. */
import { isIP } from 'node:net';
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';
import { messageOf, SparkError } from '../common/errors.js';
import { loadPeer } from '../common/optional-peers.js';
import type { RedisAddress } from '../rdd/cluster-access.js';
import { PREFIX, REGISTRY } from './protocol.js';

export const RECONNECT_MS = 200;
const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 10_000;

const PEERS = {
  feature: 'A redis:// master',
  install: 'bullmq@6 ioredis@6',
  errorClass: 'CLUSTER_UNAVAILABLE',
};

export function loadClients(): { bullmq: typeof BullMq; ioredis: typeof IoRedis } {
  return { bullmq: loadPeer('bullmq', PEERS), ioredis: loadPeer('ioredis', PEERS) };
}

export function connect(address: RedisAddress, options: IoRedis.RedisOptions): IoRedis.Redis {
  const { host, port, db, username, password, isSecure } = address;
  const redis = new (loadClients().ioredis.Redis)({
    ...{ host, port, db, username, password },
    ...(isSecure && { tls: isIP(host) ? {} : { servername: host } }),
    connectTimeout: CONNECT_TIMEOUT_MS,
    keepAlive: KEEP_ALIVE_MS,
    maxRetriesPerRequest: null,
    ...options,
  });
  // After a refused SELECT the client would carry on in database 0.
  return redis.on('error', (error) => rejectionBy(address, error) && redis.stream.destroy());
}

/** Only the text of a client's error is used: its properties can hold the command that had the password. */
export function troubleOf(error: unknown): string {
  return (messageOf(error) || String((error as NodeJS.ErrnoException).code)).replace(/\.$/, '');
}

/** The error for a fault that trying again will not cure, if this is one. */
export function rejectionBy({ shown }: RedisAddress, error: unknown): SparkError | undefined {
  const trouble = troubleOf(error);
  const fix = /^(WRONGPASS|NOAUTH|NOPERM|ERR DB index|ERR SELECT)/.test(trouble)
    ? 'Check the user, password and database in the master, as in redis://user:password@host:6379/0.'
    : /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test((error as NodeJS.ErrnoException).code ?? '')
      ? "Check the host's name, and give a private authority's certificate in NODE_EXTRA_CA_CERTS."
      : undefined;
  return fix
    ? new SparkError('CLUSTER_UNAVAILABLE', `Cannot use Redis at ${shown}: ${trouble}. ${fix}`)
    : undefined;
}

/** For a command whose loss the next heartbeat makes up for. */
export function ignore(): void {}

/** Messages are not piled up during an outage, since their senders repeat them. */
export function publish(redis: IoRedis.Redis, channel: string, text: string): void {
  if (redis.status === 'ready') redis.publish(channel, text).catch(ignore);
}

const REMOVE_APPLICATION = `
local registry, application, queue = ARGV[1], ARGV[2], ARGV[3]
for _, list in ipairs({ 'wait', 'active' }) do
  for _, job in ipairs(redis.call('LRANGE', queue .. list, 0, -1)) do
    redis.call('DEL', queue .. job, queue .. job .. ':lock')
  end
end
redis.call('DEL', unpack(KEYS))
if redis.call('HDEL', registry, application) > 0 then redis.call('PUBLISH', registry, application) end`;

/** Unlike BullMQ's `obliterate` it is a single command, which a process can still send as it exits. */
export function removeKeys(redis: IoRedis.Redis, application: string): Promise<unknown> {
  const names = new (loadClients().bullmq.QueueKeys)(PREFIX);
  const keys = Object.values(names.getKeys(application));
  return redis.eval(
    REMOVE_APPLICATION,
    keys.length,
    ...keys,
    REGISTRY,
    application,
    names.toKey(application, ''),
  );
}
