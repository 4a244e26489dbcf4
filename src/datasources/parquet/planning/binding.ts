import { SparkError, unsupported } from '../../../common/errors.js';
import { isNested, typeName, type DataType, type Field } from '../../../types/data-type.js';
import { readFailure } from '../../../common/files.js';
import type { KeyOf } from '../../row-groups/grouped-format.js';
import { canReadAs, type ColumnFormat } from '../decode/conversion.js';
import type { Footer } from '../metadata/footer.js';
import type { FileColumn } from '../metadata/schema.js';
import { usesHybridCalendar } from '../metadata/spark-metadata.js';
import { bindNested, type NestedBinding } from './nested-binding.js';

/** Where a file has a column of the table. An unreadable one is an error only for a scan that needs it. */
export type Binding =
  | StoredBinding
  | NestedBinding
  | { readonly kind: 'missing' }
  | { readonly kind: 'unreadable'; error(): SparkError };

export interface StoredBinding {
  readonly kind: 'stored';
  readonly leaf: number;
  readonly format: ColumnFormat;
}

/** One for each field of the table. */
export function bindFile(footer: Footer, schema: readonly Field[], keyOf: KeyOf): Binding[] {
  const namesakes = new Map<string, FileColumn[]>();
  for (const column of footer.columns) {
    namesakes.set(keyOf(column.name), [...(namesakes.get(keyOf(column.name)) ?? []), column]);
  }
  return schema.map((field) => bind(footer, field, namesakes.get(keyOf(field.name)) ?? [], keyOf));
}

function bind(
  footer: Footer,
  { name, dataType }: Field,
  candidates: readonly FileColumn[],
  keyOf: KeyOf,
): Binding {
  const unreadable = (cause: () => Error): Binding => ({
    kind: 'unreadable',
    error: () => readFailure(footer.file, cause()),
  });
  const [column] = candidates;
  if (candidates.length > 1) {
    return unreadable(
      () =>
        new Error(
          `It has several columns named \`${name}\`. If they differ in case, set spark.sql.caseSensitive to true.`,
        ),
    );
  }
  if (!column) return { kind: 'missing' };
  const binding = isNested(dataType)
    ? bindNested(footer, column.node, dataType, keyOf)
    : bindFlat(footer, column, dataType);
  if (!binding) return unreadable(() => typeConflict(column, typeName(dataType)));
  if (footer.rowGroups.some(({ chunks }) => leavesOf(binding).some((leaf) => !chunks[leaf]))) {
    return unreadable(() =>
      unsupported(`columns that are encrypted or kept in another file, such as \`${name}\``),
    );
  }
  return binding;
}

function bindFlat(footer: Footer, column: FileColumn, dataType: DataType): StoredBinding | undefined {
  const { stored, firstLeaf: leaf } = column;
  if (!stored || !canReadAs(stored, dataType)) return undefined;
  const hybridCalendar = usesHybridCalendar(column, footer.properties);
  return { kind: 'stored', leaf, format: { stored, optional: !column.required, hybridCalendar } };
}

/** The positions of its chunks in a row group. */
export function leavesOf(binding: StoredBinding | NestedBinding): readonly number[] {
  return binding.kind === 'stored' ? [binding.leaf] : binding.chunks;
}

function typeConflict({ name, dataType, stored }: FileColumn, wanted: string): SparkError {
  if (stored?.foreign) {
    return unsupported(
      `the Parquet type ${stored.foreign} of the column \`${name}\``,
      `Leave it out, or give a schema that reads its bare values as ${typeName(stored.dataType)}.`,
    );
  }
  return new SparkError(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    `Its column \`${name}\` is of the type ${typeName(dataType)}, which cannot be read as ${wanted}. ` +
      'Give a schema that suits every file, or read this file on its own and cast the column.',
  );
}
