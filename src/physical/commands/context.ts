import { checkStorable, type Catalog } from '../../catalog/catalog.js';
import { GLOBAL_DATABASE, type Entry, type QualifiedName, type TableEntry } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import type { Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { didYouMean } from '../../common/suggest.js';
import type { LocalRelation } from '../../plan/logical.js';
import type { Name } from '../../plan/statements.js';
import type { Engine } from '../../rdd/engine.js';
import type { Surroundings } from '../execution.js';

/** What a command runs with: the catalog as the commands before it left it, and the settings at its call. */
export interface CommandContext {
  readonly catalog: Catalog;
  readonly config: Config;
  readonly caseSensitive: boolean;
  readonly engine: Engine;
  readonly rules?: Surroundings['rules'];
  readonly caller?: Surroundings['caller'];
  /** Cancels a write that has not yet committed. */
  readonly signal?: AbortSignal;
}

/** Changes to the metastore are no part of it: they have been made. */
export interface Outcome {
  readonly catalog?: Catalog;
  readonly result?: LocalRelation;
}

/** The table or permanent view of this name. */
export function entryNamed(name: Name, { catalog, caseSensitive }: CommandContext): Entry {
  const entry = catalog.findEntry(name, caseSensitive);
  if (!entry) throw catalog.notFound(name, caseSensitive);
  return entry;
}

/** `command` is what the error for a view calls it. */
export function tableNamed(name: Name, command: string, context: CommandContext): TableEntry {
  const entry = context.catalog.findView(name, context.caseSensitive) ? undefined : entryNamed(name, context);
  if (entry?.kind === 'table') return entry;
  const reason = `${command} needs a table, and ${quoted(...name)} is a view.`;
  throw new SparkError('EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE', reason);
}

export function columnNamed<Column extends { readonly name: string }>(
  name: string,
  columns: readonly Column[],
  { caseSensitive }: CommandContext,
): Column {
  const found = columns.find(
    (column) => nameKey(column.name, caseSensitive) === nameKey(name, caseSensitive),
  );
  if (found) return found;
  const names = columns.map((column) => column.name);
  throw new SparkError('COLUMN_NOT_FOUND', `There is no column ${quoted(name)}.${didYouMean(name, names)}`);
}

/** Where a new table or view goes. */
export function placeFor(name: Name, { catalog, caseSensitive }: CommandContext): QualifiedName {
  const place = catalog.qualify(name, caseSensitive);
  checkStorable(place.name);
  if (place.database !== GLOBAL_DATABASE) return place;
  throw new SparkError('SCHEMA_NOT_FOUND', `${GLOBAL_DATABASE} holds only global temporary views.`);
}

export function alreadyExists({ kind, database, name }: Entry): SparkError {
  const reason = `There is already a ${kind} ${quoted(database, name)}. Drop it, or use another name.`;
  return new SparkError('TABLE_OR_VIEW_ALREADY_EXISTS', reason);
}
