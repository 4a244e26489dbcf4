import { readFileSync } from 'node:fs';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import type Pg from 'pg';
import { messageOf } from '../../../common/errors.js';
import { loadPeer } from '../../../common/optional-peers.js';
import type { Database, PostgresServer } from '../database.js';
import { badOptions, sslMode } from '../options.js';

const DEFAULT_CONNECT_SECONDS = 10;

export function loadPg(): typeof Pg {
  return loadPeer('pg', { feature: 'PostgreSQL', install: 'pg@8', errorClass: 'FAILED_JDBC.CONNECTION' });
}

/** The clients to try in turn: some SSL modes fall back to another way. What is not given, pg finds in PG* variables. */
export function clientsFor(server: Database<PostgresServer>): (() => Pg.Client)[] {
  const { Client } = loadPg();
  const { host, port, database, user, password, options } = server;
  return tlsAttempts(server).map((ssl) => () => {
    const client = new Client({
      ...{ host, port, database, user, password, options, ssl },
      application_name: server.ApplicationName,
      fallback_application_name: 'Firesteel',
      connectionTimeoutMillis: (server.connectTimeout ?? DEFAULT_CONNECT_SECONDS) * 1000,
      keepAlive: true,
      types: { getTypeParser: () => (text: string) => text },
    });
    // A connection that breaks between two statements fails the next one. Unheard, it would end the process.
    return client.on('error', () => {});
  });
}

function tlsAttempts(server: PostgresServer): (TlsOptions | false)[] {
  const bySwitch = server.ssl === undefined ? undefined : server.ssl ? 'verify-full' : 'disable';
  const mode = server.sslmode ?? bySwitch ?? sslMode.parse(process.env.PGSSLMODE || 'prefer');
  if (!mode) throw badOptions(`The variable PGSSLMODE must be ${sslMode.expected}.`);
  if (mode === 'disable') return [false];
  const file = (option: 'sslrootcert' | 'sslcert' | 'sslkey'): Buffer | undefined => {
    const path = server[option] ?? process.env[`PG${option.toUpperCase()}`];
    try {
      return path ? readFileSync(path) : undefined;
    } catch (error) {
      throw badOptions(
        `Cannot read the file of \`${option}\` (${(error as NodeJS.ErrnoException).code ?? messageOf(error)}). Check its path.`,
      );
    }
  };
  const ca = file('sslrootcert');
  const tls: TlsOptions = {
    ca,
    cert: file('sslcert'),
    key: file('sslkey'),
    passphrase: server.sslpassword,
    rejectUnauthorized: mode.startsWith('verify') || (mode === 'require' && ca !== undefined),
    // Without it, Node.js checks the certificate of a numeric address against "localhost".
    host: server.host ?? process.env.PGHOST,
    ...(mode !== 'verify-full' && { checkServerIdentity: () => undefined }),
  };
  return mode === 'allow' ? [false, tls] : mode === 'prefer' ? [tls, false] : [tls];
}
