import { choosePartitions } from '../../analyzer/partition-specs.js';
import { databaseNamed, type TemporaryView } from '../../catalog/catalog.js';
import { CATALOG_NAME, GLOBAL_DATABASE, type Entry } from '../../catalog/entries.js';
import { UserFunctions } from '../../catalog/user-functions.js';
import { treeText } from '../../types/schema-tree.js';
import type { LocalRelation } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { CommandOf, Name } from '../../plan/statements.js';
import { entryNamed, tableNamed, type CommandContext } from './context.js';
import { columnsOf } from './file-layout.js';
import { detailsOf, partitionDetailsOf, partitionNamed, type Detail } from './details.js';
import { checkPartitioned, checkValuesGiven } from './partitions.js';
import { resultOf, shownProperties } from './results.js';

/** `*` stands for any text, `|` lies between choices, and case does not matter. */
export function matching(names: readonly string[], pattern = '*'): string[] {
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

export function showCatalogs({ pattern }: CommandOf<'ShowCatalogs'>): LocalRelation {
  return listOf('catalog', matching([CATALOG_NAME], pattern));
}

export function showCurrentDatabase({ catalog }: CommandContext): LocalRelation {
  return resultOf(['catalog', 'namespace'], [[CATALOG_NAME, catalog.currentDatabase]]);
}

export function showDatabases(
  { pattern }: CommandOf<'ShowDatabases'>,
  { catalog }: CommandContext,
): LocalRelation {
  const names = catalog.metastore.read((records) => records.databases()).map(({ name }) => name);
  return listOf('namespace', matching(names, pattern));
}

/** What a database holds, and then the temporary views, which are in none. */
export function membersOf(
  { database, pattern }: { readonly database?: Name; readonly pattern?: string },
  { catalog, caseSensitive }: CommandContext,
): (Entry | TemporaryView)[] {
  const key = database ? databaseNamed(database, caseSensitive) : catalog.currentDatabase;
  const temporary = (global: boolean) =>
    catalog.temporaryViews.filter((view) => Boolean(view.global) === global);
  const own =
    key === GLOBAL_DATABASE
      ? temporary(true)
      : catalog.metastore.read((records) => records.entriesIn(records.database(key).name));
  return [own, temporary(false)].flatMap((members) => {
    const byName = new Map(members.map((member) => [member.name, member]));
    return matching([...byName.keys()], pattern).map((name) => byName.get(name)!);
  });
}

function memberRow(member: Entry | TemporaryView): [string, string, boolean] {
  if ('plan' in member) return [member.global ? GLOBAL_DATABASE : '', member.name, true];
  return [member.database, member.name, false];
}

export function showTables(
  command: CommandOf<'ShowTables' | 'ShowViews'>,
  context: CommandContext,
): LocalRelation {
  const viewsOnly = command.kind === 'ShowViews';
  const members = membersOf(command, context).filter(
    (each) => !viewsOnly || 'plan' in each || each.kind === 'view',
  );
  return resultOf(['namespace', viewsOnly ? 'viewName' : 'tableName'], members.map(memberRow), [
    'isTemporary',
  ]);
}

export async function showTableExtended(
  command: CommandOf<'ShowTableExtended'>,
  context: CommandContext,
): Promise<LocalRelation> {
  const { database = [], pattern, partition: spec } = command;
  const { metastore } = context.catalog;
  const lines = (details: readonly Detail[]): string =>
    details.map((pair) => `${pair.join(': ')}\n`).join('');
  const result = (rows: (string | boolean)[][]): LocalRelation => {
    const { output } = resultOf(['namespace', 'tableName', 'information'], [], ['isTemporary']);
    return { kind: 'LocalRelation', rows, output: [output[0], output[1], output[3], output[2]] };
  };
  if (spec.length > 0) {
    const table = tableNamed([...database, pattern], 'SHOW TABLE EXTENDED with PARTITION', context);
    const partition = await partitionNamed(spec, table, context);
    const details = metastore.read((records) => partitionDetailsOf(records, table, partition));
    return result([[...memberRow(table), lines(details)]]);
  }
  const information = (member: Entry | TemporaryView): Detail[] =>
    'plan' in member
      ? [
          ['Table', member.name],
          ['Type', 'VIEW'],
          ['Schema', treeText(outputOf(member.plan))],
        ]
      : [...metastore.read((records) => detailsOf(records, member)), ['Schema', treeText(member.columns)]];
  return result(
    membersOf(command, context).map((member) => [...memberRow(member), lines(information(member))]),
  );
}

export function showFunctions(
  { scope, pattern }: CommandOf<'ShowFunctions'>,
  { catalog }: CommandContext,
): LocalRelation {
  const { functions } = catalog;
  const names =
    scope === 'USER' ? functions.names : (scope === 'ALL' ? functions : new UserFunctions()).allNames;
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
