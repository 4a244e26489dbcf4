import { resolve } from 'node:path';
import { SparkError, unsupported } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { readOptions } from '../../common/options.js';
import {
  badOptions,
  CREDENTIALS,
  POSTGRES_PROPERTIES,
  PROPERTY_ALIASES,
  type JdbcOptions,
  type Properties,
} from './options.js';

// No error here quotes the URL: one that cannot be parsed may have its password anywhere.

export interface SqliteFile {
  readonly kind: 'sqlite';
  readonly path: string;
}

export interface PostgresServer extends Properties {
  readonly kind: 'postgres';
  readonly host?: string;
  readonly port?: number;
  readonly database?: string;
}

/** All that is needed to connect, as plain data. It holds the password: show `label` instead. */
export type Database<Place = SqliteFile | PostgresServer> = Place & {
  readonly label: string;
  readonly initStatement?: string;
  /** Zero for no limit. */
  readonly timeoutSeconds: number;
  readonly timeZone: string;
  readonly preferNtz: boolean;
};

const DRIVERS = {
  sqlite: ['org.sqlite.JDBC', 'better-sqlite3'],
  postgres: ['org.postgresql.Driver', 'pg'],
};

const URL_FORMS = 'Write jdbc:sqlite:path or jdbc:postgresql://host:port/database.';
const ESCAPE_ADVICE = 'Percent-encode any of @ / ? # & % in a password, or give it as the option `password`.';

export function databaseOf(options: JdbcOptions, timeZone: string): Database {
  const url = options.url?.trim();
  if (!url) throw badOptions(`The jdbc source needs the option \`url\`. ${URL_FORMS}`);
  const [, scheme, rest] = /^(?:jdbc:)?([a-z][a-z\d]{1,15}):(.*)$/is.exec(url) ?? [];
  let place;
  if (/^sqlite$/i.test(scheme)) place = sqliteFile(rest, options);
  else if (/^postgres(ql)?$/i.test(scheme)) place = postgresServer(rest, options);
  else if (scheme && /^jdbc:\w+:/i.test(url)) throw unsupported(`${scheme} databases`, URL_FORMS);
  else throw invalidUrl(URL_FORMS);

  const drivers = DRIVERS[place.kind];
  if (options.driver !== undefined && !drivers.includes(options.driver.trim())) {
    throw badOptions(`The driver ${options.driver} does not go with this URL. Use ${drivers[0]}, or none.`);
  }
  return {
    ...place,
    initStatement: options.sessionInitStatement,
    timeoutSeconds: options.queryTimeout ?? 0,
    timeZone,
    preferNtz: options.preferTimestampNTZ ?? false,
  };
}

function invalidUrl(advice: string): SparkError {
  return new SparkError('INVALID_JDBC_URL', `The option \`url\` is not a valid URL. ${advice}`);
}

function sqliteFile(rest: string, options: JdbcOptions): SqliteFile & { label: string } {
  const [, name, parameters = ''] = /^(.*?)(?:\?(\w+=.*))?$/s.exec(rest)!;
  urlProperties(parameters, CREDENTIALS, {});
  const foreign = Object.keys(POSTGRES_PROPERTIES).find((key) => key in options);
  if (foreign) throw badOptions(`The option \`${foreign}\` is for PostgreSQL. Remove it for SQLite.`);
  if (/^(file:)?(:memory:)?$/.test(name)) {
    throw unsupported('SQLite databases in memory', 'Each task has its own connection, so name a file.');
  }
  if (/^\/\/[^/]*:.*@/s.test(name)) throw invalidUrl(URL_FORMS);
  const path = resolve(localPath(name.replace(/^file:(?!\/)/i, '')));
  return { kind: 'sqlite', path, label: path };
}

const SERVER_URL =
  /^(?:\/\/(?:(?<user>[^:/?#]*?)(?::(?<password>[^/?#]*))?@)?(?<host>\[[\da-f:.]+\]|[\w.%-]*)(?::(?<port>\d{1,5}))?(?:\/|(?=\?|$))|\/?)(?<database>[^/?#@;=]*)(?:\?(?<parameters>.*))?$/is;

function postgresServer(rest: string, options: JdbcOptions): PostgresServer & { label: string } {
  const parts = SERVER_URL.exec(rest)?.groups;
  if (!parts || Number(parts.port) > 65535) {
    throw invalidUrl(`Write jdbc:postgresql://host:port/database, with one host. ${ESCAPE_ADVICE}`);
  }
  const [user, password, host, database] = [parts.user, parts.password, parts.host, parts.database].map(
    (part) => (part ? decoded(part) : undefined),
  );
  const declared = { ...CREDENTIALS, ...POSTGRES_PROPERTIES };
  return {
    kind: 'postgres',
    host: host?.replace(/^\[|\]$/g, ''),
    port: parts.port ? Number(parts.port) : undefined,
    database,
    user,
    password,
    ...urlProperties(parts.parameters ?? '', declared, PROPERTY_ALIASES),
    ...Object.fromEntries(Object.entries(options).filter(([key]) => key in declared)),
    label: `postgresql://${host ?? ''}${parts.port ? `:${parts.port}` : ''}/${database ?? ''}`,
  };
}

function urlProperties(
  parameters: string,
  declared: typeof CREDENTIALS,
  aliases: Record<string, string>,
): Properties {
  const known = [...Object.keys(declared), ...Object.keys(aliases)];
  const given: Record<string, string> = {};
  for (const parameter of parameters.split('&').filter(Boolean)) {
    const [, key, value = 'true'] = /^([^=]*)(?:=(.*))?$/s.exec(parameter)!;
    if (!known.some((name) => name.toLowerCase() === key.toLowerCase())) {
      // What follows a password may be the rest of it.
      const isSafe = /^\w+$/.test(key) && !/password=|@/i.test(parameters);
      const which = isSafe ? `The parameter \`${key}\`` : 'One of its parameters';
      throw invalidUrl(`${which} is not among ${known.join(', ')}. ${ESCAPE_ADVICE}`);
    }
    given[key] = decoded(value);
  }
  return readOptions('jdbc', declared, given, { aliases });
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw invalidUrl(ESCAPE_ADVICE);
  }
}
