import { VOID, type DataType } from '../../../types/data-type.js';
import { intervalNamed } from '../../row-groups/spark-types.js';
import type { RebaseMode, TemporalRules } from '../decode/temporal.js';
import type { FileNode } from './schema.js';
import type { StoredType } from './stored-type.js';
import { Physical } from './thrift.js';

/** The keys and values that a writer adds to a footer. */
export type Properties = ReadonlyMap<string, string>;

/** What the options and settings say. The modes are for files that Spark did not write. */
export interface TemporalOptions extends Omit<TemporalRules, 'rebase'> {
  readonly datetimeRebaseMode: RebaseMode;
  readonly int96RebaseMode: RebaseMode;
}

/** A type in Spark's JSON, or anything else in a damaged file. */
export type SparkType = string | undefined | null | { readonly [part: string]: SparkType };

/** Spark stores intervals as bare integers, and tells their types only in its own copy of the schema. */
export function sparkSchemaOf(properties: Properties): SparkType {
  const text = properties.get('org.apache.spark.sql.parquet.row.metadata') ?? '';
  try {
    return /"interval |"void"/.test(text) ? (JSON.parse(text) as SparkType) : undefined;
  } catch {
    // Spark too goes by the file's own schema then.
    return undefined;
  }
}

function partOf(type: SparkType, part: string): SparkType {
  return typeof type === 'object' ? type?.[part] : undefined;
}

export function sparkFieldOf(struct: SparkType, name: string): SparkType {
  const fields = partOf(struct, 'fields');
  const field = Array.isArray(fields) ? fields.find((entry) => partOf(entry, 'name') === name) : undefined;
  return partOf(field, 'type');
}

/** The node with the types that only Spark's schema has. */
export function withSparkTypes(node: FileNode, type: SparkType): FileNode {
  if (!type) return node;
  if (node.kind === 'leaf') {
    const dataType = typeof type === 'string' ? leafType(node.stored, type) : undefined;
    return dataType ? { ...node, stored: { ...node.stored, dataType } } : node;
  }
  if (node.kind === 'struct') {
    const entryTypes = partOf(type, 'type') === 'map' && [partOf(type, 'keyType'), partOf(type, 'valueType')];
    const fields = node.fields.map(({ name, node: field }, at) => ({
      name,
      node: withSparkTypes(field, entryTypes ? entryTypes[at] : sparkFieldOf(type, name)),
    }));
    return { ...node, fields };
  }
  return { ...node, element: withSparkTypes(node.element, node.isMap ? type : partOf(type, 'elementType')) };
}

function leafType({ dataType: { kind } }: StoredType, name: string): DataType | undefined {
  if (name === 'void' && kind === 'boolean') return VOID;
  return intervalNamed(name, kind);
}

/** Spark's files say which calendar they have: the hybrid one if they are old or carry a marker. */
export function temporalRules(
  { physical, dataType, form }: StoredType,
  properties: Properties,
  { datetimeRebaseMode, int96RebaseMode, zone, truncateNanoseconds }: TemporalOptions,
): TemporalRules {
  const [since, marker, mode] =
    physical === Physical.INT96
      ? [3.1, 'legacyINT96', int96RebaseMode]
      : [3.0, 'legacyDateTime', datetimeRebaseMode];
  const version = properties.get('org.apache.spark.version');
  let rebase = mode;
  if (version !== undefined)
    rebase =
      parseFloat(version) < since || properties.has(`org.apache.spark.${marker}`) ? 'LEGACY' : 'CORRECTED';
  // These types are younger than the change of calendars.
  if (dataType.kind === 'timestamp_ntz' || form === 'nanos') rebase = 'CORRECTED';
  return { rebase, zone: properties.get('org.apache.spark.timeZone') ?? zone, truncateNanoseconds };
}
