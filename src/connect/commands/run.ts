/** The commands that the API's methods build. Those of SQL reach the server as text. */
import { create } from '@bufbuild/protobuf';
import { quoted } from '../../catalog/names.js';
import { internalError } from '../../common/errors.js';
import type { Bucketing, Command, CommandOf, Name, Saving } from '../../plan/statements.js';
import type { StorageLevel } from '../../rdd/api/storage-level.js';
import { dataTypeOf } from '../expressions/index.js';
import {
  WriteOperation_SaveMode as Mode,
  WriteOperation_SaveTable_TableSaveMethod as Method,
  WriteOperation_SaveTableSchema,
  type WriteOperation,
} from '../proto/commands_pb.js';
import { RelationSchema } from '../proto/relations_pb.js';
import { nameText } from './names.js';
import { checkOptions } from './options.js';
import { changeCatalog, sendCommand, type CatalogRequest, type Link } from './requests.js';
import { levelMessage } from './storage-levels.js';

const MODES = {
  append: Mode.APPEND,
  overwrite: Mode.OVERWRITE,
  error: Mode.ERROR_IF_EXISTS,
  ignore: Mode.IGNORE,
};

export async function runCommand(command: Command, link: Link, signal?: AbortSignal): Promise<void> {
  switch (command.kind) {
    case 'Save': {
      const { path } = command;
      const target = path === undefined ? { case: undefined } : ({ case: 'path', value: path } as const);
      return write(command, target, link, signal);
    }
    case 'SaveAsTable': {
      const { path, options } = command;
      const saving = { ...command, options: path === undefined ? options : { ...options, path } };
      return write(saving, table(command.name, Method.SAVE_AS_TABLE), link, signal);
    }
    case 'Insert': {
      const [{ name, query, format, options = {}, overwrite }] = command.targets;
      const mode = overwrite ? 'overwrite' : 'append';
      return write(
        { query, format, options, mode, partitionedBy: [] },
        table(name, Method.INSERT_INTO),
        link,
        signal,
      );
    }
    case 'CreateTempView': {
      const { name, global, replace, plan } = command;
      const value = {
        input: await link.relationOf(plan, signal),
        name: quoted(name),
        isGlobal: global,
        replace,
      };
      await sendCommand(link, { case: 'createDataframeView', value }, signal);
      return;
    }
    case 'CreateTable':
      return createTable(command, link, signal);
    default:
      return changeCatalog(link, catalogChange(command), signal);
  }
}

function table(name: Name, saveMethod: Method): WriteOperation['saveType'] {
  return {
    case: 'table',
    value: create(WriteOperation_SaveTableSchema, { tableName: nameText(name), saveMethod }),
  };
}

async function write(
  { query, format, options, mode, partitionedBy, buckets }: Saving & { readonly buckets?: Bucketing },
  saveType: WriteOperation['saveType'],
  link: Link,
  signal?: AbortSignal,
): Promise<void> {
  checkOptions(format, options);
  const value = {
    input: await link.relationOf(query, signal),
    source: format,
    saveType,
    mode: MODES[mode],
    options: { ...options },
    partitioningColumns: [...partitionedBy],
    bucketBy: buckets && { numBuckets: buckets.count, bucketColumnNames: [...buckets.columns] },
    sortColumnNames: [...(buckets?.sortedBy ?? [])],
  };
  await sendCommand(link, { case: 'writeOperation', value }, signal);
}

/** The relation's rows are the table's, which may be many, so none is asked for. */
async function createTable(
  command: CommandOf<'CreateTable'>,
  link: Link,
  signal?: AbortSignal,
): Promise<void> {
  const { name, location, format, comment, columns, options } = command;
  checkOptions(format, options);
  const value = {
    tableName: nameText(name),
    path: location,
    source: format,
    description: comment,
    schema: columns.length > 0 ? dataTypeOf({ kind: 'struct', fields: columns }) : undefined,
    options: { ...options },
  };
  const input = create(RelationSchema, {
    relType: { case: 'catalog', value: { catType: { case: 'createTable', value } } },
  });
  await link.batches(
    create(RelationSchema, { relType: { case: 'limit', value: { input, limit: 0 } } }),
    signal,
  );
}

function catalogChange(command: Command): CatalogRequest {
  switch (command.kind) {
    case 'UseCatalog':
      return { case: 'setCurrentCatalog', value: { catalogName: command.name } };
    case 'Use':
      return { case: 'setCurrentDatabase', value: { dbName: nameText(command.name) } };
    case 'CacheTable': {
      const storageLevel =
        command.level === undefined ? undefined : levelMessage(command.level as StorageLevel);
      return { case: 'cacheTable', value: { tableName: nameText(command.name), storageLevel } };
    }
    case 'UncacheTable':
      return { case: 'uncacheTable', value: { tableName: nameText(command.name) } };
    case 'ClearCache':
      return { case: 'clearCache', value: {} };
    case 'RefreshTable':
      return { case: 'refreshTable', value: { tableName: nameText(command.name) } };
    case 'RefreshPath':
      return { case: 'refreshByPath', value: { path: command.path } };
    case 'AlterPartitions':
      return { case: 'recoverPartitions', value: { tableName: nameText(command.name) } };
    default:
      throw internalError(`${command.kind} has no form for a Spark Connect server.`);
  }
}
