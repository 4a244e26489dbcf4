/** What the settings say of a cluster. It is checked where a session is made, before any client is loaded. */
import { accessSync, constants, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { warn } from '../common/warn.js';

export const SECRET_VARIABLE = 'FIRESTEEL_AUTHENTICATE_SECRET';
const DEFAULT_PORT = 6379;
const SHORTEST_TIMEOUT_MS = 100;

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly isSecure: boolean;
  /** For messages: without the user and the password. */
  readonly shown: string;
}

export interface ClusterAccess {
  readonly address: RedisAddress;
  readonly secret: string;
  /** Absolute, or empty if it is not set. */
  readonly sharedDir: string;
  readonly timeoutMs: number;
}

const invalid = (reason: string): SparkError => new SparkError('INVALID_CONF_VALUE', reason);

export function isRedisMaster(master: string): boolean {
  return /^rediss?:/i.test(master);
}

/** Its error does not quote the address, which may hold a password. */
export function redisAddressOf(master: string): RedisAddress {
  try {
    const { protocol, host, hostname, port, pathname, search, hash, username, password } = new URL(master);
    if (!isRedisMaster(master) || !hostname || search || hash || !/^(\/\d*)?$/.test(pathname))
      throw new TypeError();
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || DEFAULT_PORT),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      isSecure: protocol === 'rediss:',
      shown: `${protocol}//${host}${pathname}`,
    };
  } catch {
    throw invalid(
      `${settings.master.key} is no address of a Redis server. Use redis://[user:password@]host[:port][/database], or rediss:// for TLS, and percent-encode the password.`,
    );
  }
}

export function clusterAccessOf(config: Config, side: 'driver' | 'executor' = 'driver'): ClusterAccess {
  for (const { key } of side === 'driver' ? [settings.executorCores, settings.executorMemory] : []) {
    if (config.entries.has(key))
      warn(
        `${key} has no effect on a driver, since applications share executors. Give it to \`firesteel executor\`.`,
      );
  }
  const address = redisAddressOf(config.get(settings.master));
  const secret = config.get(settings.authenticateSecret) || process.env[SECRET_VARIABLE];
  if (!secret) {
    throw invalid(
      `A cluster needs a secret, with which tasks are signed. Set ${settings.authenticateSecret.key}, or the variable ${SECRET_VARIABLE}, to the same long random text on the driver and every executor.`,
    );
  }
  const timeoutMs = config.get(settings.networkTimeout);
  if (timeoutMs < SHORTEST_TIMEOUT_MS)
    throw invalid(`${settings.networkTimeout.key} must be at least ${SHORTEST_TIMEOUT_MS}ms.`);
  const sharedDir = config.get(settings.sharedDir);
  return { address, secret, timeoutMs, sharedDir: sharedDir && resolve(sharedDir) };
}

/** It is never created, since a missing one most likely is a volume that has not been mounted. */
export function checkSharedDir(path: string): void {
  const { key } = settings.sharedDir;
  const fix = 'a directory that the driver and every executor can write to, under the same path.';
  if (!path) throw invalid(`A cluster needs ${key}. Set it to ${fix}`);
  let fault: string | undefined;
  try {
    if (statSync(path).isDirectory()) accessSync(path, constants.W_OK | constants.X_OK);
    else fault = 'ENOTDIR';
  } catch (error) {
    fault = (error as NodeJS.ErrnoException).code;
  }
  if (fault) throw invalid(`${path} cannot serve as ${key} (${fault}). Use ${fix}`);
}
