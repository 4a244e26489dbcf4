import { analyze } from '../../analyzer/analyze.js';
import { tablesIn } from '../../analyzer/opened-tables.js';
import { withStoredData } from '../../analyzer/stored-data.js';
import type { TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import type { Insertion } from '../../plan/statements.js';
import type { CommandContext } from './context.js';
import { writerFor } from './write-options.js';

/**
 * Refuses to put files beside others that are spelled in a way that no option states. Writing them that way would
 * not do, since what is detected depends on the rows, and so could change with the new ones.
 */
export async function refuseDetectedOptions(
  { name, overwrite }: Insertion,
  table: TableEntry,
  context: CommandContext,
): Promise<void> {
  if (overwrite && table.partitionDepth === 0) return;
  const { factory, forFormat } = await writerFor(table, context.config);
  if (!factory.isDetected?.(forFormat)) return;
  const plan = await withStoredData(await analyze({ kind: 'Table', name }, context), context.config);
  const detected = tablesIn(plan).flatMap(({ detectedOptions = {} }) => Object.entries(detectedOptions));
  if (detected.length === 0) return;
  const literal = (text: string): string => `'${text.replace(/['\\]/g, '\\$&').replaceAll('\t', '\\t')}'`;
  const options = detected.map(([key, value]) => `${key} ${literal(value)}`).join(', ');
  throw new SparkError(
    'UNSUPPORTED_INSERT.NOT_ALLOWED',
    `New rows would not be spelled like those in the files of ${quoted(...name)}. ` +
      `Create it again with these among its options: ${options}.`,
  );
}
