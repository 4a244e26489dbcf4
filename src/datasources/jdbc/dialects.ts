import type { Database } from './database.js';
import type { ConnectOptions, Connection, Dialect } from './dialect.js';
import { postgres } from './postgres/dialect.js';
import { sqlite } from './sqlite/dialect.js';

export function dialectOf({ kind }: Database): Dialect {
  return kind === 'sqlite' ? sqlite : postgres;
}

export function connect(database: Database, options: ConnectOptions = {}): Promise<Connection> {
  return dialectOf(database).connect(database as never, options);
}
