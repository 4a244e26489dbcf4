import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { SparkError } from './errors.js';

/**
 * The native library is loaded only here, so that queries on files run without it. SQLite's own errors pass
 * through; a library that cannot be loaded is an error of `errorClass`.
 */
export function openSqlite(path: string, options: Sqlite.Options, errorClass: string): Sqlite.Database {
  try {
    const Database = createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
    return new Database(path, options);
  } catch (cause) {
    if (/^SQLITE_/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    const reason = `Opening ${path} needs better-sqlite3, which cannot be loaded. Run \`npm install better-sqlite3@12\`.`;
    throw new SparkError(errorClass, reason, { cause });
  }
}
