/** Runs a statement at the prompt, and shows as much of its result as the view allows. */
import type { SparkSession } from '../../../api/session.js';
import { takeRows } from '../../../columnar/batch-builder.js';
import type { Batch } from '../../../columnar/column.js';
import { graphemes, LONGEST_GRAPHEME } from '../characters.js';
import type { Write } from '../destination.js';
import { printResult } from '../print.js';
import { counted, startStatement, summary, type Result } from '../statement.js';
import type { View } from './commands.js';

export interface Shown {
  readonly timing: string;
  /** What was left out, and how to see it. */
  readonly notes: readonly string[];
}

/** `result` has at most one row too many. */
async function firstRows(result: Result, most: number): Promise<{ first: Result; hasMore: boolean }> {
  const batches = (await result.collect()).filter(({ length }) => length > 0);
  const hasMore = batches.reduce((sum, { length }) => sum + length, 0) > most;
  if (hasMore) {
    const last = batches.pop() as Batch;
    const types = result.fields.map(({ dataType }) => dataType);
    batches.push(
      takeRows(
        types,
        last,
        Int32Array.from({ length: last.length - 1 }, (_, row) => row),
      ),
    );
  }
  return { first: { ...result, collect: async () => batches, stream: () => batches }, hasMore };
}

export async function showStatement(
  spark: SparkSession,
  text: string,
  { format, rows: most, width }: View,
  write: Write,
  signal: AbortSignal,
): Promise<Shown> {
  const began = performance.now();
  const isBounded = most !== Infinity;
  const result = await startStatement(spark, text, signal, isBounded ? most + 1 : undefined);
  if (!result) return { timing: summary(undefined, began), notes: [] };
  const { first, hasMore } = isBounded ? await firstRows(result, most) : { first: result, hasMore: false };
  let cutCells = 0;
  const shorten = (cell: string): string => {
    if (cell.length <= width) return cell;
    const characters = graphemes(cell.slice(0, (width + 1) * LONGEST_GRAPHEME));
    if (characters.length <= width) return cell;
    cutCells++;
    return `${characters.slice(0, width - 1).join('')}…`;
  };
  const isText = first.isText || /^show\s+create\b/i.test(text);
  const rows = await printResult({ ...first, isText }, format, write, shorten);
  const notes = [
    hasMore && `There are more rows. To see them type .rows ${most * 10} or .rows all, and run it again.`,
    cutCells > 0 &&
      `Cut to ${width} characters: ${counted(cutCells, 'cell')}. To see all type .width all, and run it again.`,
  ];
  return {
    timing: (hasMore ? 'First ' : '') + summary(rows, began),
    notes: notes.filter((note) => note !== false),
  };
}
