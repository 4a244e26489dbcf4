import { choosePartitions } from '../../analyzer/partition-specs.js';
import { databaseNamed } from '../../catalog/catalog.js';
import { GLOBAL_DATABASE } from '../../catalog/entries.js';
import { allFunctions } from '../../functions/registry.js';
import type { LocalRelation } from '../../plan/logical.js';
import type { CommandOf } from '../../plan/statements.js';
import { entryNamed, tableNamed, type CommandContext } from './context.js';
import { columnsOf } from './file-layout.js';
import { checkPartitioned, checkValuesGiven } from './partitions.js';
import { resultOf, shownProperties } from './results.js';

/** `*` stands for any text, `|` lies between choices, and case does not matter. */
function matching(names: readonly string[], pattern = '*'): string[] {
  const choices = pattern
    .trim()
    .toLowerCase()
    .split('|')
    .map((choice) => choice.split('*'));
  return names.filter((name) => choices.some((pieces) => hasPieces(name.toLowerCase(), pieces))).sort();
}

function hasPieces(name: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return name === first;
  let at = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.slice(at).endsWith(last);
}

function listOf(column: string, names: readonly string[]): LocalRelation {
  return resultOf(
    [column],
    names.map((name) => [name]),
  );
}

export function showDatabases(
  { pattern }: CommandOf<'ShowDatabases'>,
  { catalog }: CommandContext,
): LocalRelation {
  const names = catalog.metastore.read((records) => records.databases()).map(({ name }) => name);
  return listOf('namespace', matching(names, pattern));
}

export function showTables(
  command: CommandOf<'ShowTables' | 'ShowViews'>,
  { catalog, caseSensitive }: CommandContext,
): LocalRelation {
  const database = command.database
    ? databaseNamed(command.database, caseSensitive)
    : catalog.currentDatabase;
  const viewsOnly = command.kind === 'ShowViews';
  const rows = (namespace: string, members: readonly { name: string }[], isTemporary: boolean) =>
    matching(
      members.map(({ name }) => name),
      command.pattern,
    ).map((name) => [namespace, name, isTemporary]);
  const temporary = (global: boolean) =>
    catalog.temporaryViews.filter((view) => Boolean(view.global) === global);
  const stored = () =>
    catalog.metastore.read((records) => records.entriesIn(records.database(database).name));
  const own =
    database === GLOBAL_DATABASE
      ? rows(database, temporary(true), true)
      : rows(
          database,
          stored().filter(({ kind }) => !viewsOnly || kind === 'view'),
          false,
        );
  return resultOf(
    ['namespace', viewsOnly ? 'viewName' : 'tableName'],
    [...own, ...rows('', temporary(false), true)],
    ['isTemporary'],
  );
}

export function showFunctions({ userOnly, pattern }: CommandOf<'ShowFunctions'>): LocalRelation {
  const names = userOnly ? [] : allFunctions().flatMap(({ name, aliases }) => [name, ...aliases]);
  return listOf('function', matching(names, pattern));
}

export function showColumns({ name }: CommandOf<'ShowColumns'>, context: CommandContext): LocalRelation {
  const view = context.catalog.findView(name, context.caseSensitive);
  return listOf(
    'col_name',
    (view ? columnsOf(view.plan) : entryNamed(name, context).columns).map((column) => column.name),
  );
}

export function showProperties(
  { name }: CommandOf<'ShowProperties'>,
  context: CommandContext,
): LocalRelation {
  const entry = context.catalog.findView(name, context.caseSensitive) ? undefined : entryNamed(name, context);
  const options = Object.entries(entry?.kind === 'table' ? entry.options : {});
  const all = [
    ...Object.entries(entry?.properties ?? {}),
    ...options.map(([key, value]) => [`option.${key}`, value] as const),
  ];
  return resultOf(['key', 'value'], shownProperties(all));
}

export async function showPartitions(
  { name, partition }: CommandOf<'ShowPartitions'>,
  context: CommandContext,
): Promise<LocalRelation> {
  const table = tableNamed(name, 'SHOW PARTITIONS', context);
  checkPartitioned(table);
  checkValuesGiven(partition);
  const choice = await choosePartitions(partition, table, context);
  const names = context.catalog.metastore
    .read((records) => records.partitionsOf(table))
    .map((each) => each.name);
  return listOf(
    'partition',
    names.filter((each) => choice.includes(each)),
  );
}
