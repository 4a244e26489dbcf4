import { unsupported, type SparkError } from '../../../common/errors.js';
import { isNested, typeName, type DataType, type Field } from '../../../types/data-type.js';
import { readFailure } from '../../../common/files.js';
import { ambiguousName, typeMismatch } from '../../row-groups/damage.js';
import { canReadAs, type ColumnFormat } from '../decode/conversion.js';
import type { Footer } from '../metadata/footer.js';
import type { FileColumn } from '../metadata/schema.js';
import { bindNested, leavesBelow, type Matching, type NestedBinding } from './nested-binding.js';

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
export function bindFile(footer: Footer, schema: readonly Field[], matching: Matching): Binding[] {
  const { keyOf } = matching;
  const namesakes = new Map<string, FileColumn[]>();
  for (const column of footer.columns) {
    namesakes.set(keyOf(column.name), [...(namesakes.get(keyOf(column.name)) ?? []), column]);
  }
  return schema.map((field) => bind(footer, field, namesakes.get(keyOf(field.name)) ?? [], matching));
}

function bind(
  footer: Footer,
  { name, dataType }: Field,
  candidates: readonly FileColumn[],
  matching: Matching,
): Binding {
  const unreadable = (cause: () => Error): Binding => ({
    kind: 'unreadable',
    error: () => readFailure(footer.file, cause()),
  });
  const [column] = candidates;
  if (candidates.length > 1) return unreadable(() => ambiguousName(name));
  if (!column) return { kind: 'missing' };
  const binding = isNested(dataType)
    ? bindNested(column.node, dataType, matching)
    : bindFlat(column, dataType, matching);
  if (!binding) return unreadable(() => typeConflict(column, dataType));
  if (footer.rowGroups.some(({ chunks }) => leavesOf(binding).some((leaf) => !chunks[leaf]))) {
    return unreadable(() =>
      unsupported(`columns that are encrypted or kept in another file, such as \`${name}\``),
    );
  }
  return binding;
}

function bindFlat(column: FileColumn, dataType: DataType, { rulesOf }: Matching): StoredBinding | undefined {
  const { stored, firstLeaf: leaf } = column;
  if (!stored || !canReadAs(stored, dataType)) return undefined;
  return { kind: 'stored', leaf, format: { stored, optional: !column.required, temporal: rulesOf(stored) } };
}

/** The positions of its chunks in a row group. */
export function leavesOf(binding: StoredBinding | NestedBinding): readonly number[] {
  return binding.kind === 'stored' ? [binding.leaf] : binding.chunks;
}

function typeConflict({ name, dataType, node }: FileColumn, wanted: DataType): SparkError {
  const stored = leavesBelow(node).find((leaf) => leaf.stored.foreign)?.stored;
  if (!stored)
    return typeMismatch('FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH', name, dataType, wanted);
  return unsupported(
    `the Parquet type ${stored.foreign} of the column \`${name}\``,
    `Leave it out, or give a schema that reads its bare values as ${typeName(stored.dataType)}.`,
  );
}
