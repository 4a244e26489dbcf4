import { limited } from '../../api/actions.js';
import { asArray, rowsOf } from '../../api/rows.js';
import type { SparkSession } from '../../api/session.js';
import type { Batch } from '../../columnar/column.js';
import type { Attribute } from '../../plan/expression.js';
import { cellText } from '../../types/text.js';

/** The rows of a statement, which are computed when `collect` or `stream` asks for them. */
export interface Result {
  readonly fields: readonly Attribute[];
  readonly timeZone: string;
  /** Whether its cells are texts of many lines, such as a plan, which a table would escape. */
  readonly isText: boolean;
  estimatedRows(): number;
  collect(): Promise<Batch[]>;
  stream(): AsyncIterable<Batch> | Iterable<Batch>;
}

const CANCEL_INTERVAL_MS = 20;

/** `spark.sql` takes no signal, and a command may start one job after another: each is cancelled as it comes. */
export async function cancellable<Value>(
  spark: SparkSession,
  signal: AbortSignal,
  work: () => PromiseLike<Value>,
): Promise<Value> {
  signal.throwIfAborted();
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => {
    spark.interruptAll();
    timer ??= setInterval(cancel, CANCEL_INTERVAL_MS);
  };
  signal.addEventListener('abort', cancel);
  try {
    return await work();
  } finally {
    signal.removeEventListener('abort', cancel);
    clearInterval(timer);
  }
}

/** Runs a command, or prepares a query. Undefined if the statement has no result. */
export async function startStatement(
  spark: SparkSession,
  text: string,
  signal: AbortSignal,
  mostRows?: number,
): Promise<Result | undefined> {
  const { query } = await cancellable(spark, signal, () => spark.sql(text));
  // Without the signal, so that a command that has taken effect is not reported as cancelled.
  const whole = await query.prepare();
  if (whole.output.length === 0) return undefined;
  const { output, timeZone, execution } =
    mostRows === undefined ? whole : await limited(query, mostRows).writtenAs(text).prepare(signal);
  return {
    fields: output,
    timeZone,
    isText: /^explain\b/i.test(text),
    estimatedRows: () => execution.estimatedRows ?? 0,
    collect: () => execution.collect(signal),
    stream: () => execution.stream(signal),
  };
}

/** Cells as `spark-sql` spells them. */
export function textRows(batch: Batch, fields: readonly Attribute[], timeZone: string): string[][] {
  return rowsOf<string, string[]>(
    [batch],
    { output: fields, timeZone },
    {
      cell: ({ dataType }) => cellText(dataType, timeZone),
      row: asArray,
    },
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `3 rows (0.052 s)`. `began` is a reading of `performance.now()`. */
export function summary(rows: number | undefined, began: number): string {
  const seconds = ((performance.now() - began) / 1000).toFixed(3);
  return `${rows === undefined ? 'Done' : counted(rows, 'row')} (${seconds} s)`;
}
