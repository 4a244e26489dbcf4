/** Reads a piece of a file, and deals with malformed records as the mode says. */
import { batchFromRows, BytesBuilder } from '../../columnar/builder.js';
import type { Batch, Column } from '../../columnar/column.js';
import { readFailure } from '../../common/files.js';
import { readText } from '../../common/text-files.js';
import { corruptFieldOf, type Flaw, type ReadRecord } from '../../functions/json/convert.js';
import type { StructType } from '../../types/data-type.js';
import type { CountedWarning, ReadContext } from '../data-source.js';
import { BatchReader, type Judge } from './batches.js';
import { excerptOf, Malformed, MOST_RECORD_BYTES, syntaxFault, type RecordSource } from './records.js';

/** The batches of a document with more text than this are not held until its end: it is read twice. */
const MOST_HELD_BYTES = 32 * 1024 * 1024;

export const MULTI_LINE_ADVICE = 'If a record or an array spans several lines, set the option `multiLine`.';
export const MODE_ADVICE = 'Mend it, or set the option `mode` to PERMISSIVE or DROPMALFORMED.';

function faultOf(flaw: Flaw, { stop }: ReadRecord, text: string, offset: number): Malformed {
  if (flaw.kind === 'syntax') return syntaxFault(offset, text, stop);
  const what =
    flaw.kind === 'field' ? `a value of another type in the field \`${flaw.name}\`` : 'no JSON object';
  return new Malformed(offset, `has ${what}: ${excerptOf(text)}`, false);
}

export async function* readRecords(
  source: RecordSource,
  type: StructType,
  context: ReadContext,
): AsyncGenerator<Batch> {
  const { layout, settings, piece } = source;
  const isAllOrNothing = layout === 'document' && settings.mode !== 'FAILFAST';
  try {
    for await (const batch of (isAllOrNothing ? readAsOne : readEach)(source, type, context)) {
      context.throwIfCancelled();
      if (batch.length > 0) yield batch;
    }
  } catch (cause) {
    if (!(cause instanceof Malformed)) throw cause;
    const advice = settings.mode === 'FAILFAST' ? `\n${MODE_ADVICE}` : '';
    const ofLines = layout === 'lines' && cause.isSyntax ? ` ${MULTI_LINE_ADVICE}` : '';
    throw await source.failure(cause.offset, cause.message + advice + ofLines);
  }
  if (!source.hasRest) return;
  const advice = `With \`multiLine\` a file holds one value. SELECT * FROM '${piece.file.path}' reads them all.`;
  context.warn({
    count: 1,
    unit: 'file',
    of: piece.file.path,
    outcome: 'read only as far as the first value',
    advice,
  });
}

/** Each record stands for itself. */
async function* readEach(
  source: RecordSource,
  type: StructType,
  context: ReadContext,
): AsyncGenerator<Batch> {
  const { layout, settings, piece } = source;
  const { mode = 'PERMISSIVE' } = settings;
  const pending = new Map<string, { count: number; advice: string }>();
  const count = (rows: number, outcome: string, advice: () => string): void => {
    if (!pending.has(outcome)) pending.set(outcome, { count: 0, advice: advice() });
    pending.get(outcome)!.count += rows;
  };
  const judge: Judge = (record, text, offset) => {
    const { flaw, values, stop } = record;
    const isLost = flaw !== undefined && flaw.kind !== 'field';
    if (!isLost && stop < text.length && !/^,\s*$/.test(text.slice(stop))) {
      const advice = (): string =>
        `A line holds one value. This was left out: ${excerptOf(text.slice(stop))}`;
      count(1, 'followed by more text on the same line', advice);
    }
    if (!flaw) return true;
    // After a fault in a document there is no telling where the next record starts.
    if (mode === 'FAILFAST' || (flaw.kind === 'syntax' && layout !== 'lines'))
      throw faultOf(flaw, record, text, offset);
    const treatment = mode === 'PERMISSIVE' ? 'read with nulls' : 'dropped';
    const reason = isLost ? 'as malformed' : 'for not fitting the schema';
    count(values.length, `${treatment} ${reason}`, () => {
      const advice = isLost && layout === 'lines' ? `${MULTI_LINE_ADVICE} ` : '';
      return `${advice}The first ${faultOf(flaw, record, text, offset).message}`;
    });
    return mode === 'PERMISSIVE';
  };
  for await (const batch of new BatchReader(source, type, judge).batches()) {
    for (const [outcome, counted] of pending)
      context.warn({ ...counted, unit: 'row', of: piece.file.path, outcome });
    pending.clear();
    yield batch;
  }
}

/**
 * To Spark a `multiLine` file is one record, however many rows it gives: a flaw anywhere drops them all, or marks
 * them all. So no row is given before the end has been seen.
 */
async function* readAsOne(
  source: RecordSource,
  type: StructType,
  context: ReadContext,
): AsyncGenerator<Batch> {
  const drops = source.settings.mode === 'DROPMALFORMED';
  const warn = async (
    count: number,
    unit: CountedWarning['unit'],
    outcome: string,
    fault: Malformed,
  ): Promise<void> => {
    const advice = await source.describe(fault.offset, fault.message);
    context.warn({ count, unit, of: source.piece.file.path, outcome, advice });
  };
  let [rows, misfits] = [0, 0];
  let firstMisfit: Malformed | undefined;
  const reader = new BatchReader(source, type, (record, text, offset) => {
    const { flaw, stop } = record;
    if (flaw && flaw.kind !== 'field') throw faultOf(flaw, record, text, offset);
    if (stop < text.length) throw syntaxFault(offset, text, stop);
    if (flaw && misfits++ === 0) firstMisfit = faultOf(flaw, record, text, offset);
    return true;
  });
  let held: Batch[] | undefined = [];
  try {
    for await (const batch of reader.batches()) {
      context.throwIfCancelled();
      rows += batch.length;
      if (reader.bytes > MOST_HELD_BYTES) held = undefined;
      held?.push(batch);
    }
  } catch (cause) {
    if (!(cause instanceof Malformed)) throw cause;
    await warn(1, 'file', drops ? 'dropped as malformed JSON' : 'read as one row of nulls', cause);
    const types = type.fields.map(({ dataType }) => dataType);
    if (!drops) yield* markedAsCorrupt(source, type, [batchFromRows(types, [types.map(() => null)])]);
    return;
  }
  const batches = held ?? new BatchReader(source, type, () => true).batches();
  if (!firstMisfit) return yield* batches;
  if (drops)
    return warn(rows, 'row', 'dropped, as the `multiLine` document does not fit the schema', firstMisfit);
  await warn(misfits, 'row', 'read with nulls for not fitting the schema', firstMisfit);
  yield* markedAsCorrupt(source, type, batches);
}

/** Gives every row the text of the whole file, if the column for it is read. They share one copy. */
async function* markedAsCorrupt(
  source: RecordSource,
  type: StructType,
  batches: Iterable<Batch> | AsyncIterable<Batch>,
): AsyncGenerator<Batch> {
  const corrupt = corruptFieldOf(type, source.settings);
  if (corrupt < 0) return yield* batches;
  const entries = new BytesBuilder();
  entries.append(await wholeText(source, type.fields[corrupt].name));
  const dictionary = entries.finish();
  for await (const { length, columns } of batches) {
    const texts: Column = {
      kind: 'dictionary',
      length,
      validity: null,
      codes: new Int32Array(length),
      dictionary,
    };
    yield { length, columns: columns.map((column, at) => (at === corrupt ? texts : column)) };
  }
}

async function wholeText({ piece, settings }: RecordSource, column: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const { bytes, offset } of readText(piece, settings.encoding)) {
    if (offset > MOST_RECORD_BYTES)
      throw readFailure(
        piece.file,
        `It is malformed, and too long for \`${column}\`. The mode FAILFAST names the line.`,
      );
    chunks.push(Buffer.from(bytes));
  }
  // The text after a fault has not been checked, and this makes it UTF-8.
  return Buffer.from(new TextDecoder().decode(Buffer.concat(chunks)));
}
