/** Runs scripts from start to end, and stops at the first statement that fails. */
import type { SparkSession } from '../../api/session.js';
import { maskSecrets } from '../../common/redact.js';
import { statementSpans } from '../../parser/lexer.js';
import { PipeClosed, writerTo, type Destination, type Write } from './destination.js';
import type { Format } from './formats/names.js';
import { printResult } from './print.js';
import { inScript, type Script } from './script.js';
import { SignalGuard } from './signal-guard.js';
import { startStatement, summary, type Result } from './statement.js';

export interface Printing {
  readonly format: Format;
  readonly verbose: boolean;
}

/** What SET gives for an assignment is a receipt, which would spoil a file of data. */
const ASSIGNMENT = /^set\b(?:[^]*=|\s+time\s+zone\b)/i;

async function runScript(
  spark: SparkSession,
  script: Script,
  signal: AbortSignal,
  verbose: boolean,
  use: (result: Result, statement: string) => Promise<number | undefined>,
  afterStatement?: () => Promise<void> | void,
): Promise<void> {
  for (const span of statementSpans(script.text)) {
    const statement = script.text.slice(span.start, span.end);
    const began = performance.now();
    if (verbose) console.error(`${maskSecrets(statement)};`);
    try {
      const result = await startStatement(spark, statement, signal);
      const rows = result && (await use(result, statement));
      if (verbose) console.error(summary(rows, began));
    } catch (error) {
      throw inScript(error, script, span);
    }
    await afterStatement?.();
  }
}

/** Runs the scripts that prepare a session. Their queries run too, but print nothing. */
export async function runSetup(
  spark: SparkSession,
  scripts: readonly Script[],
  signal: AbortSignal,
  verbose: boolean,
  afterStatement?: () => Promise<void> | void,
): Promise<void> {
  const countRows = async (result: Result): Promise<number> => {
    let rows = 0;
    for await (const { length } of result.stream()) rows += length;
    return rows;
  };
  for (const script of scripts) await runScript(spark, script, signal, verbose, countRows, afterStatement);
}

function printer(
  format: Format,
  write: Write,
): (result: Result, statement: string) => Promise<number | undefined> {
  let isFirst = true;
  return async (result, statement) => {
    if (format !== 'table' && ASSIGNMENT.test(statement)) return undefined;
    if (format === 'markdown' && !isFirst) await write('\n');
    isFirst = false;
    return printResult(result, format, write);
  };
}

/** Stops the session in the end. After a signal it ends the process, which a stalled pipe would keep alive. */
export async function runBatch(
  spark: SparkSession,
  setup: readonly Script[],
  script: Script,
  destination: Destination,
  { format, verbose }: Printing,
): Promise<void> {
  const guard = new SignalGuard();
  const { signal } = guard;
  // A server's work is always to be cancelled, and never keeps this thread busy.
  if (spark.isRemote) guard.raise();
  else spark.sparkContext.addSparkListener({ onJobStart: () => guard.raiseSoon() });
  const afterStatement = () => (destination.needsClosing || spark.isRemote ? undefined : guard.lower());
  const write = writerTo(destination, signal);
  const print = printer(format, (chunk) => {
    const written = write(chunk);
    if (destination.needsClosing) guard.raise();
    return written;
  });
  try {
    await runSetup(spark, setup, signal, verbose, afterStatement);
    await runScript(spark, script, signal, verbose, print, afterStatement);
    signal.throwIfAborted();
    guard.raise();
    destination.finish?.();
  } catch (error) {
    if (!signal.aborted && !(error instanceof PipeClosed)) throw error;
  } finally {
    destination.close?.();
    await spark.stop();
    await guard.lower();
  }
  if (guard.exitCode !== undefined) process.exit(guard.exitCode);
}
