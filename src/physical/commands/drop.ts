import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import type { CommandOf } from '../../plan/statements.js';
import type { CommandContext, Outcome } from './context.js';

/** As in Spark, DROP TABLE also drops a temporary view. */
export function drop(
  { kind, name, ifExists }: CommandOf<'DropTable' | 'DropView'>,
  { catalog, caseSensitive }: CommandContext,
): Outcome {
  const temporary = catalog.findView(name, caseSensitive);
  if (temporary) return { catalog: catalog.withoutView(temporary) };
  const entry = catalog.findEntry(name, caseSensitive);
  if (!entry) {
    if (ifExists) return {};
    throw catalog.notFound(name, caseSensitive);
  }
  if ((entry.kind === 'view') !== (kind === 'DropView')) {
    const reason = `${quoted(...name)} is a ${entry.kind}. Use DROP ${entry.kind.toUpperCase()}.`;
    throw new SparkError('WRONG_COMMAND_FOR_OBJECT_TYPE', reason);
  }
  catalog.metastore.change((transaction) => {
    const current = ifExists ? transaction.findById(entry) : transaction.current(entry);
    if (current) transaction.delete(current);
  });
  return {};
}
