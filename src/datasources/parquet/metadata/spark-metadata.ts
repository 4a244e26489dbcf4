import type { DataType } from '../../../types/data-type.js';
import type { FileColumn } from './schema.js';
import { Physical } from './thrift.js';

/** The keys and values that a writer adds to a footer. */
export type Properties = ReadonlyMap<string, string>;

const YEAR_MONTH = /^interval (year|month)(?: to (month))?$/;
const DAY_TIME = /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/;

/** Spark stores intervals as bare integers, and tells their types only in its own copy of the schema. */
export function withIntervalTypes(
  columns: readonly FileColumn[],
  properties: Properties,
): readonly FileColumn[] {
  const schema = properties.get('org.apache.spark.sql.parquet.row.metadata');
  if (!schema?.includes('"interval ')) return columns;
  const { fields } = JSON.parse(schema) as { fields: { name: string; type: unknown }[] };
  const types = new Map(fields.map(({ name, type }) => [name, String(type)]));
  return columns.map((column) => {
    const { name, stored, dataType: bare } = column;
    if (!stored || (bare.kind !== 'int' && bare.kind !== 'bigint')) return column;
    const [kind, form] =
      bare.kind === 'int' ? ['yearMonthInterval', YEAR_MONTH] : ['dayTimeInterval', DAY_TIME];
    const units = form.exec(types.get(name) ?? '');
    if (!units) return column;
    const dataType = { kind, start: units[1], end: units[2] ?? units[1] } as DataType;
    return { ...column, dataType, stored: { ...stored, dataType } };
  });
}

/** Whether Spark wrote a column's dates in the Julian calendar before October 1582, as its older versions do. */
export function usesHybridCalendar({ stored }: Pick<FileColumn, 'stored'>, properties: Properties): boolean {
  const version = properties.get('org.apache.spark.version');
  if (version === undefined) return false;
  const [since, marker] =
    stored?.physical === Physical.INT96 ? [3.1, 'legacyINT96'] : [3.0, 'legacyDateTime'];
  return parseFloat(version) < since || properties.has(`org.apache.spark.${marker}`);
}
