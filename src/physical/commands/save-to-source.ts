import { semanticsOf } from '../../analyzer/environment.js';
import { checkDistinctNames } from '../../analyzer/view-commands.js';
import type { Batch } from '../../columnar/column.js';
import { noteChange, placeOfSource } from '../../common/changes.js';
import { unsupported } from '../../common/errors.js';
import type { SaveMode } from '../../datasources/data-source.js';
import { parseSchema } from '../../parser/parse.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Properties } from '../../plan/statements.js';
import { executionOf } from '../execution.js';
import type { CommandContext } from './context.js';
import type { Rows } from './stage-rows.js';

export interface SourceTarget {
  readonly format: string;
  readonly options: Properties;
  /** Only text to such a source. */
  readonly location?: string;
}

export async function holdsFiles(format: string, { catalog }: CommandContext): Promise<boolean> {
  return (await catalog.sources.load(format)).holdsFiles === true;
}

export function refuseLayout(format: string, partitionedBy: readonly string[], buckets: unknown): void {
  if (partitionedBy.length > 0 || buckets)
    throw unsupported(`partitions or buckets with the ${format} source`, 'They are ways to arrange files.');
}

/** Hands the rows to a source that is not of files, which commits them itself. */
export async function saveToSource(
  { written, rows }: Rows,
  { format, options, location }: SourceTarget,
  mode: SaveMode,
  { catalog, config, engine, rules, caller, caseSensitive, signal }: CommandContext,
): Promise<void> {
  const source = await catalog.sources.load(format);
  if (!source.save) throw unsupported(`writing to the ${format} source`, 'It can only be read.');
  const fields = outputOf(rows).map(({ name, dataType, nullable }) => ({ name, dataType, nullable }));
  checkDistinctNames(
    fields.map(({ name }) => name),
    caseSensitive,
  );
  const execution = await executionOf({ written, resolved: rows, config, engine, rules, caller });
  async function* batches(): AsyncGenerator<Batch> {
    yield* execution.stream(signal);
    signal?.throwIfAborted();
  }
  try {
    await source.save({
      options: location === undefined ? options : { ...options, path: location },
      fields,
      mode,
      semantics: semanticsOf(config),
      caseSensitive,
      parseSchema,
      signal,
      batches,
    });
  } catch (error) {
    // The source may have wrapped it.
    signal?.throwIfAborted();
    throw error;
  } finally {
    noteChange(placeOfSource(format));
  }
}
