/** The plain objects that `spark.catalog` gives. */
import type { TemporaryView } from '../catalog/catalog.js';
import { CATALOG_NAME, dataColumnsOf, GLOBAL_DATABASE, type Entry } from '../catalog/entries.js';
import type { Records } from '../catalog/records.js';
import type { UserFunctions } from '../catalog/user-functions.js';
import { declaredTypeName } from '../physical/commands/describe.js';
import { tableTypeOf } from '../physical/commands/details.js';
import { outputOf } from '../plan/plan-tree.js';
import type { ColumnDefinition } from '../plan/statements.js';
import { toField } from '../plan/build.js';

export interface CatalogInfo {
  readonly name: string;
  readonly description: string | null;
}

export interface DatabaseInfo {
  readonly name: string;
  readonly catalog: string;
  readonly description: string | null;
  readonly locationUri: string;
}

export interface TableInfo {
  readonly name: string;
  /** Null for a temporary view. */
  readonly catalog: string | null;
  readonly namespace: readonly string[];
  /** Null for a temporary view that is not global. */
  readonly database: string | null;
  readonly description: string | null;
  readonly tableType: 'MANAGED' | 'EXTERNAL' | 'VIEW' | 'TEMPORARY';
  readonly isTemporary: boolean;
}

export interface ColumnInfo {
  readonly name: string;
  readonly description: string | null;
  /** As SQL spells it. */
  readonly dataType: string;
  readonly nullable: boolean;
  readonly isPartition: boolean;
  readonly isBucket: boolean;
}

export interface FunctionInfo {
  readonly name: string;
  /** These two are null for a built-in or registered function. */
  readonly catalog: string | null;
  readonly namespace: readonly string[] | null;
  readonly description: string;
  /** As in Spark, true for a built-in or registered function. */
  readonly isTemporary: boolean;
}

/** @internal */
export function databaseInfo(records: Records, name: string): DatabaseInfo {
  const description = records.database(name).comment ?? null;
  return { name, catalog: CATALOG_NAME, description, locationUri: `file:${records.databaseFolder(name)}` };
}

/** @internal */
export function tableInfo(member: Entry | TemporaryView): TableInfo {
  const isTemporary = 'plan' in member;
  const database = !isTemporary ? member.database : member.global ? GLOBAL_DATABASE : null;
  return {
    name: member.name,
    catalog: isTemporary ? null : CATALOG_NAME,
    namespace: database === null ? [] : [database],
    database,
    description: isTemporary ? null : (member.comment ?? null),
    tableType: isTemporary ? 'TEMPORARY' : tableTypeOf(member),
    isTemporary,
  };
}

/** @internal */
export function columnInfos(member: Entry | TemporaryView): ColumnInfo[] {
  const columns: readonly ColumnDefinition[] =
    'plan' in member ? outputOf(member.plan).map(toField) : member.columns;
  const table = !('plan' in member) && member.kind === 'table' ? member : undefined;
  return columns.map((column, at) => ({
    name: column.name,
    description: column.comment ?? null,
    dataType: declaredTypeName(column),
    nullable: column.nullable,
    isPartition: table !== undefined && at >= dataColumnsOf(table).length,
    isBucket: table?.buckets?.columns.includes(column.name) ?? false,
  }));
}

/** @internal */
export function functionInfo(name: string, functions: UserFunctions): FunctionInfo | undefined {
  const description = functions.findAny(name)?.summary;
  if (description === undefined) return undefined;
  return { name: name.toLowerCase(), catalog: null, namespace: null, description, isTemporary: true };
}
