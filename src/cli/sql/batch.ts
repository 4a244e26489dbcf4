/** Runs scripts from start to end, and stops at the first statement that fails. */
import { constants } from 'node:os';
import type { SparkSession } from '../../api/session.js';
import { maskSecrets } from '../../common/redact.js';
import { statementSpans } from '../../parser/lexer.js';
import { PipeClosed, writerTo, type Destination, type Write } from './destination.js';
import type { Format } from './formats/names.js';
import { printResult } from './print.js';
import { inScript, type Script } from './script.js';
import { startStatement, summary, type Result } from './statement.js';

export interface Printing {
  readonly format: Format;
  readonly verbose: boolean;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const UNGUARDED_MS = 100;

/** What SET gives for an assignment is a receipt, which would spoil a file of data. */
const ASSIGNMENT = /^set\b(?:[^]*=|\s+time\s+zone\b)/i;

/** As shells count it. */
export const exitCodeFor = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

async function runScript(
  spark: SparkSession,
  script: Script,
  signal: AbortSignal,
  verbose: boolean,
  use: (result: Result, statement: string) => Promise<number | undefined>,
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
  }
}

/** Runs the scripts that prepare a session. Their queries run too, but print nothing. */
export async function runSetup(
  spark: SparkSession,
  scripts: readonly Script[],
  signal: AbortSignal,
  verbose: boolean,
): Promise<void> {
  for (const script of scripts) {
    await runScript(spark, script, signal, verbose, async (result) => {
      let rows = 0;
      for await (const { length } of result.stream()) rows += length;
      return rows;
    });
  }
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
  const controller = new AbortController();
  const { signal } = controller;
  let exitCode: number | undefined;
  let isListening = false;
  const onSignal = (name: NodeJS.Signals): void => {
    exitCode ??= exitCodeFor(name);
    controller.abort();
  };
  // A signal that has a handler cannot interrupt a busy main thread, so none has one until there is output to tidy,
  // or the statement is seen to wait.
  const listen = (): void => {
    if (!isListening) ENDING_SIGNALS.forEach((name) => process.on(name, onSignal));
    isListening = true;
  };
  const timer = setTimeout(listen, UNGUARDED_MS);
  const write = writerTo(destination, signal);
  try {
    await runSetup(spark, setup, signal, verbose);
    await runScript(
      spark,
      script,
      signal,
      verbose,
      printer(format, (chunk) => (listen(), write(chunk))),
    );
    signal.throwIfAborted();
    destination.finish?.();
  } catch (error) {
    if (!signal.aborted && !(error instanceof PipeClosed)) throw error;
  } finally {
    clearTimeout(timer);
    destination.close?.();
    await spark.stop();
    ENDING_SIGNALS.forEach((name) => process.off(name, onSignal));
  }
  if (exitCode !== undefined) process.exit(exitCode);
}
