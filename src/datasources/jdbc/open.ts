import { BATCH_ROWS } from '../../columnar/column.js';
import { SparkError, unsupported } from '../../common/errors.js';
import type { ScanPlan, ScanRequest, Table } from '../../plan/table.js';
import { typeName, type DataType, type Field } from '../../types/data-type.js';
import type { OpenRequest } from '../data-source.js';
import { databaseOf } from './database.js';
import type { RemoteColumn, Statement } from './dialect.js';
import { connect, dialectOf } from './dialects.js';
import { FilterWriter } from './filters.js';
import { badOptions, jdbcOptions } from './options.js';
import { partitionsOf } from './partitions.js';
import type { Scan } from './read.js';
import { columnNamed, relationOf, sameName } from './relation.js';
import { textDecoder } from './text-values.js';

export async function openTable(request: OpenRequest): Promise<Table> {
  if (request.paths.length > 0) {
    throw badOptions('The jdbc source reads no path. Give the options `url` and `dbtable`.');
  }
  const { caseSensitive } = request;
  const { timeZone } = request.semantics;
  const options = jdbcOptions(request.options);
  const database = databaseOf(options, timeZone);
  const dialect = dialectOf(database);
  const relation = relationOf(options, dialect.fold);
  const custom = options.customSchema?.trim() ? request.parseSchema(options.customSchema) : [];

  const connection = await connect(database);
  let found: RemoteColumn[], rowCount: number, utf8: boolean;
  try {
    found = await connection.describe(
      relation,
      (name) => !custom.some((field) => sameName(field.name, name, caseSensitive)),
    );
    rowCount = await connection.estimateRows(relation);
    utf8 = await connection.storesUtf8();
  } finally {
    await connection.close();
  }
  checkDistinct(found);

  const retyped = (fields: readonly Field[], user: string): RemoteColumn[] =>
    fields.map(({ name, dataType }) => {
      const column = columnNamed(found, name, { caseSensitive, user, owner: relation.label });
      checkReadable(column, dataType);
      return { ...column, dataType };
    });
  const customized = retyped(custom, '`customSchema`');
  const all = found.map((column) => customized.find(({ name }) => name === column.name) ?? column);
  const columns = request.schema ? retyped(request.schema, 'The schema') : all;
  const partitions = partitionsOf(options, { dialect, relation, columns: all, caseSensitive, timeZone });

  function planScan(scan: ScanRequest): ScanPlan {
    const wanted = scan.columns.map((position) => columns[position]);
    const select = `SELECT ${wanted.map(dialect.selection).join(', ') || '1'} FROM ${relation.sql}`;
    const writer = new FilterWriter(dialect, columns, { utf8, timeZone });
    const pushed = options.pushDownPredicate === false ? [] : writer.conditions(scan.filters);
    const limit = options.pushDownLimit === false || scan.limit === undefined ? '' : ` LIMIT ${scan.limit}`;
    const splits = partitions.map((partition): Statement => {
      const parameters = [...writer.parameters];
      const own = partition((parameter) => dialect.placeholder(parameters.push(parameter)));
      return { text: `${select}${where(own ? [...pushed, own] : pushed)}${limit}`, parameters };
    });
    const shared: Scan = {
      database,
      label: relation.label,
      columns: wanted,
      fetchSize: options.fetchsize || BATCH_ROWS,
    };
    const sent = `${where(pushed)}${limit}`;
    const summary = `${splits.length} partition${splits.length === 1 ? '' : 's'}${sent && `, pushed${sent}`}`;
    return { shared, splits, summary };
  }

  return {
    format: 'jdbc',
    description: `${relation.label} in ${database.label}`,
    schema: columns.map(({ name, dataType }, at) => ({
      name: request.schema?.[at].name ?? name,
      dataType,
      nullable: true,
    })),
    statistics: { rowCount, columns: columns.map(() => ({})) },
    planScan,
  };
}

function where(conditions: readonly string[]): string {
  return conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
}

function checkDistinct(columns: readonly RemoteColumn[]): void {
  const names = columns.map(({ name }) => name);
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated === undefined) return;
  const reason = `The query has two columns named \`${repeated}\`. Rename one with AS.`;
  throw new SparkError('COLUMN_ALREADY_EXISTS', reason);
}

function checkReadable({ name, defaultType }: RemoteColumn, wanted: DataType): void {
  let element = wanted;
  while (element.kind === 'array' && defaultType.kind === 'array') element = element.element;
  if (textDecoder(element, 'UTC')) return;
  const feature = `reading the ${typeName(defaultType)} column \`${name}\` of a database as ${typeName(wanted)}`;
  throw unsupported(feature, 'Read it as STRING, and convert that.');
}
