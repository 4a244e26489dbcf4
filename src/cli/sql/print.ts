import type { Write } from './destination.js';
import type { EncoderFactory } from './formats/encoder.js';
import type { Format } from './formats/names.js';
import { Grid } from './formats/table.js';
import { textRows, type Result } from './statement.js';

const CHUNK_CHARACTERS = 1 << 16;
const MOST_HELD_CELLS = 20_000_000;
const BLOCK_CELLS = 500_000;

const ENCODERS: Record<Exclude<Format, 'table'>, () => Promise<EncoderFactory>> = {
  csv: async () => (await import('./formats/csv.js')).csvEncoder,
  json: async () => (await import('./formats/json.js')).jsonEncoder,
  markdown: async () => (await import('./formats/markdown.js')).markdownEncoder,
};

/** Gives the number of rows. `shorten` applies to the cells of a table. */
export async function printResult(
  result: Result,
  format: Format,
  write: Write,
  shorten?: (cell: string) => string,
): Promise<number> {
  if (format === 'table') return printTable(result, write, shorten);
  const encoder = (await ENCODERS[format]())(result.fields, result.timeZone);
  let rows = 0;
  // The heading waits for the first rows, so that a query that fails before them prints nothing.
  for await (const batch of result.stream()) {
    if (batch.length === 0) continue;
    if (rows === 0) await write(encoder.heading);
    rows += batch.length;
    await write(encoder.encode(batch));
  }
  if (rows === 0) await write(encoder.heading);
  return rows;
}

/**
 * The widths of the columns depend on all rows, so a table waits for them. Only a result that is not expected to fit
 * in memory goes in blocks.
 */
async function printTable(result: Result, write: Write, shorten?: (cell: string) => string): Promise<number> {
  const { fields, timeZone, isText } = result;
  const grid = new Grid(fields.map(({ name }) => name));
  const isHuge = result.estimatedRows() * fields.length > MOST_HELD_CELLS;
  let block: string[][] = [];
  let rows = 0;
  for await (const batch of isHuge ? result.stream() : await result.collect()) {
    for (const row of textRows(batch, fields, timeZone))
      block.push(shorten && !isText ? row.map(shorten) : row);
    rows += batch.length;
    // Writing nothing lets Ctrl-C through.
    await write('');
    if (!isHuge || block.length * fields.length < BLOCK_CELLS) continue;
    await printLines(await grid.lines(block, false), write);
    block = [];
  }
  await printLines(isText ? block.flat() : await grid.lines(block, true), write);
  return rows;
}

async function printLines(lines: Iterable<string>, write: Write): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    await write(chunk);
    chunk = '';
  }
  await write(chunk);
}
