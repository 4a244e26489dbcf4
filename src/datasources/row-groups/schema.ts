import { SparkError } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import {
  arrayType,
  decimalType,
  mapType,
  sameType,
  typeName,
  type DataType,
  type Field,
} from '../../types/data-type.js';
import { asNullable } from '../../types/parts.js';
import type { FormatRequest } from '../files/file-format.js';
import type { GroupedFormat, KeyOf } from './grouped-format.js';

/** The schema that was given, or else that of the first file, or of them all. Every column may be null. */
export function tableSchema(
  { schema: given, files, description }: FormatRequest,
  { name, mergeSchema }: Pick<GroupedFormat<unknown>, 'name' | 'mergeSchema'>,
  fieldsOf: (file: DataFile) => readonly Field[],
  keyOf: KeyOf,
): Field[] {
  let fields = given;
  for (const file of given ? [] : files) {
    const own = distinctlyNamed(fieldsOf(file), keyOf, file.path);
    fields = fields ? mergeFields(fields, own, { keyOf, file, path: [] }) : own;
    // Hive's empty ORC files have no columns, and say nothing of the others.
    if (!mergeSchema && fields.length > 0) break;
  }
  if (!fields) {
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      `There is no ${name} file in ${description}. Check the path, or give a schema.`,
    );
  }
  return distinctlyNamed(fields, keyOf, description).map((field) => ({
    ...field,
    dataType: asNullable(field.dataType),
    nullable: true,
  }));
}

function distinctlyNamed(fields: readonly Field[], keyOf: KeyOf, owner: string): readonly Field[] {
  const keys = new Set<string>();
  for (const { name } of fields) {
    if (keys.has(keyOf(name))) {
      throw new SparkError(
        'COLUMN_ALREADY_EXISTS',
        `${owner} has two columns named \`${name}\`. If they differ in case, set spark.sql.caseSensitive to true.`,
      );
    }
    keys.add(keyOf(name));
  }
  return fields;
}

interface Merging {
  readonly keyOf: KeyOf;
  /** The one whose fields are added. */
  readonly file: DataFile;
  readonly path: readonly string[];
}

/** New fields go last. */
function mergeFields(known: readonly Field[], added: readonly Field[], merging: Merging): Field[] {
  const merged = [...known];
  const places = new Map(known.map(({ name }, at) => [merging.keyOf(name), at]));
  for (const field of added) {
    const at = places.get(merging.keyOf(field.name));
    if (at === undefined) merged.push(field);
    else {
      const inside = { ...merging, path: [...merging.path, field.name] };
      merged[at] = { ...known[at], dataType: mergeTypes(known[at].dataType, field.dataType, inside) };
    }
  }
  return merged;
}

function mergeTypes(a: DataType, b: DataType, merging: Merging): DataType {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'struct' && b.kind === 'struct')
    return { kind: 'struct', fields: mergeFields(a.fields, b.fields, merging) };
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeTypes(a.element, b.element, merging));
  if (a.kind === 'map' && b.kind === 'map')
    return mapType(mergeTypes(a.key, b.key, merging), mergeTypes(a.value, b.value, merging));
  if (a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale)
    return decimalType(Math.max(a.precision, b.precision), a.scale);
  throw new SparkError(
    'CANNOT_MERGE_SCHEMAS',
    `\`${merging.path.join('.')}\` is of the type ${typeName(b)} in ${merging.file.path}, and of the type ` +
      `${typeName(a)} in an earlier file. Give a schema with a type that holds both, or read the files apart.`,
  );
}
