import { once } from 'node:events';
import type { SparkSession } from '../../api/session.js';
import { SparkError } from '../../common/errors.js';
import { maskSecrets } from '../../common/redact.js';
import { splitStatements } from '../../parser/parse.js';
import { launchSession } from '../launch-session.js';
import type { LaunchOptions } from '../launch.js';
import { tableLines } from './table.js';

const CHUNK_CHARACTERS = 1 << 16;

/** Runs the statements in order, and stops at the first that fails. */
export async function runSql(script: string, options: LaunchOptions): Promise<void> {
  const statements = splitStatements(script);
  if (statements.length === 0) throw new SparkError('PARSE_EMPTY_STATEMENT', 'There is no statement to run.');
  const spark = launchSession(options);
  let end = 0;
  try {
    for (const statement of statements) {
      const start = script.indexOf(statement, end);
      end = start + statement.length;
      await runStatement(spark, statement).catch((error: unknown) => {
        throw inScript(error, statement, script, start);
      });
    }
  } finally {
    await spark.stop();
  }
}

/** Counts an error's line and column from the start of the script, not of its statement. */
function inScript(error: unknown, statement: string, script: string, offset: number): unknown {
  if (!(error instanceof SparkError) || error.origin?.text !== maskSecrets(statement)) return error;
  const origin = { text: script, start: error.origin.start + offset, end: error.origin.end + offset };
  return new SparkError(error.errorClass, error.reason, { origin, cause: error.cause });
}

async function runStatement(spark: SparkSession, statement: string): Promise<void> {
  const result = await spark.sql(statement);
  const names = (await result.schema()).fieldNames();
  if (names.length === 0) return;
  const rows = await result.collectText();
  // A plan is many lines, which a table would escape.
  await print(/^explain\b/i.test(statement) ? rows.flat() : await tableLines([names, ...rows]));
}

async function print(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  const flush = async (): Promise<void> => {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  };
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length >= CHUNK_CHARACTERS) await flush();
  }
  await flush();
}
