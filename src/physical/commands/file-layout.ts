/** How the columns of a write are spread over folders, buckets and files. */
import { checkDistinctNames } from '../../analyzer/view-commands.js';
import { dataColumnsOf, partitionColumnsOf, type TableEntry } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import { SparkError, unsupported } from '../../common/errors.js';
import { didYouMean } from '../../common/suggest.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Bucketing, ColumnDefinition } from '../../plan/statements.js';
import { isNested, typeName, type Field } from '../../types/data-type.js';
import { asNullable, holdsKind } from '../../types/parts.js';
import type { CommandContext } from './context.js';
import { writeOptionsOf, writerFor } from './write-options.js';

/** The columns that folders' names hold come last. */
export type FileLayout = Pick<TableEntry, 'columns' | 'partitionDepth' | 'format' | 'options' | 'buckets'>;

const MOST_BUCKETS = 100_000;

/** Later rows may have nulls where the plan has none. */
export function columnsOf(plan: LogicalPlan): ColumnDefinition[] {
  return outputOf(plan).map(({ name, dataType }) => ({
    name,
    dataType: asNullable(dataType),
    nullable: true,
  }));
}

export function fieldsOf(columns: readonly ColumnDefinition[]): Field[] {
  return columns.map(({ name, dataType }) => ({ name, dataType, nullable: true }));
}

function positionsOf(
  names: readonly string[],
  columns: readonly Field[],
  purpose: string,
  caseSensitive: boolean,
): number[] {
  checkDistinctNames(names, caseSensitive);
  const known = columns.map(({ name }) => name);
  return names.map((name) => {
    const at = known.findIndex((own) => nameKey(own, caseSensitive) === nameKey(name, caseSensitive));
    if (at >= 0) return at;
    const advice =
      didYouMean(name, known) || ` The columns are ${known.map((own) => quoted(own)).join(', ')}.`;
    throw new SparkError(
      'COLUMN_NOT_DEFINED_IN_TABLE',
      `There is no column ${quoted(name)} to ${purpose} by.${advice}`,
    );
  });
}

/** The positions of the columns in the order that a layout has them. */
export function partitionsLast(
  columns: readonly Field[],
  partitionedBy: readonly string[],
  caseSensitive: boolean,
): number[] {
  const last = positionsOf(partitionedBy, columns, 'partition', caseSensitive);
  return [...[...columns.keys()].filter((at) => !last.includes(at)), ...last];
}

export function inOrder(child: LogicalPlan, order: readonly number[]): LogicalPlan {
  const output = outputOf(child);
  return { kind: 'Project', child, expressions: order.map((at) => output[at]) };
}

/** The buckets, with their columns spelled as the layout's are. */
export function resolveBuckets(
  buckets: Bucketing,
  { columns, partitionDepth }: Pick<FileLayout, 'columns' | 'partitionDepth'>,
  caseSensitive: boolean,
): Bucketing {
  if (!(buckets.count >= 1 && buckets.count <= MOST_BUCKETS)) {
    const reason = `A table has from 1 to ${MOST_BUCKETS} buckets, not ${buckets.count}.`;
    throw new SparkError('INVALID_BUCKET_COUNT', reason);
  }
  const resolve = (names: readonly string[], purpose: string): string[] =>
    positionsOf(names, columns, purpose, caseSensitive).map((at) => {
      const { name, dataType } = columns[at];
      if (at >= columns.length - partitionDepth) {
        const reason = `The table is partitioned by ${quoted(name)}, so there is no point in ${purpose}ing by it. Leave it out of one of them.`;
        throw new SparkError('INVALID_BUCKET_COLUMN', reason);
      }
      if (!holdsKind(dataType, 'map')) return name;
      throw new SparkError(
        'INVALID_BUCKET_COLUMN_DATA_TYPE',
        `Cannot ${purpose} by ${quoted(name)}, which holds a map.`,
      );
    });
  return {
    ...buckets,
    columns: resolve(buckets.columns, 'bucket'),
    sortedBy: resolve(buckets.sortedBy, 'sort'),
  };
}

export function checkColumns(layout: FileLayout, caseSensitive: boolean): void {
  checkDistinctNames(
    layout.columns.map(({ name }) => name),
    caseSensitive,
  );
  if (layout.partitionDepth > 0 && layout.partitionDepth === layout.columns.length) {
    const reason = 'The files need a column that the rows are not partitioned by.';
    throw new SparkError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', reason);
  }
  for (const { name, dataType } of partitionColumnsOf(layout)) {
    if (name === '')
      throw new SparkError('INVALID_PARTITION_COLUMN_NAME', 'A column to partition by needs a name.');
    // The name of a folder would not keep bytes that are no UTF-8.
    if (dataType.kind === 'binary')
      throw unsupported('partitioning by a BINARY column', 'Partition by its hex().');
    if (!isNested(dataType) && dataType.kind !== 'void' && dataType.kind !== 'calendarInterval') continue;
    const reason = `Rows cannot be partitioned by ${quoted(name)}, which is ${typeName(dataType).toUpperCase()}.`;
    throw new SparkError('INVALID_PARTITION_COLUMN_DATA_TYPE', reason);
  }
}

/** Throws unless the format can write such files. */
export async function checkWritable(layout: FileLayout, { config }: CommandContext): Promise<void> {
  writeOptionsOf(layout.format, layout.options, config);
  const fields = fieldsOf(dataColumnsOf(layout));
  const { factory, forFormat } = await writerFor(layout, config);
  if (fields.length === 0)
    throw new SparkError('EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE', 'There is no column to write.');
  factory.check(fields, forFormat);
}
