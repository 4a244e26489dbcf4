import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { SparkError } from './errors.js';

const require = createRequire(import.meta.url);

/** A package that was installed without its scripts, or for another Node.js, is not mended by installing it again. */
function remedy(): string {
  try {
    const project = resolve(require.resolve('better-sqlite3/package.json'), '../../..');
    return `Run \`npm rebuild better-sqlite3 --ignore-scripts=false\` in ${project} to get its native code.`;
  } catch {
    return 'Run `npm install better-sqlite3@12`.';
  }
}

/**
 * The native library is loaded only here, so that queries on files run without it. SQLite's own errors pass
 * through; a library that cannot be loaded is an error of `errorClass`.
 */
export function openSqlite(path: string, options: Sqlite.Options, errorClass: string): Sqlite.Database {
  try {
    const Database = require('better-sqlite3') as typeof Sqlite;
    return new Database(path, options);
  } catch (cause) {
    if (/^SQLITE_/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    const reason = `Opening ${path} needs better-sqlite3, which cannot be loaded. ${remedy()}`;
    throw new SparkError(errorClass, reason, { cause });
  }
}
