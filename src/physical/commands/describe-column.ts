import { semanticsOf } from '../../analyzer/environment.js';
import type { MeasuredColumn, StoredBound } from '../../catalog/entries.js';
import { boundValue, trustedMeasurements } from '../../catalog/statistics.js';
import { layoutOf, type Layout } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import type { LocalRelation } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ColumnDefinition, CommandOf } from '../../plan/statements.js';
import { plainText } from '../../types/text.js';
import { columnNamed, entryNamed, type CommandContext } from './context.js';
import { declaredTypeName } from './describe.js';
import { resultOf } from './results.js';

const WIDTHS: Partial<Record<Layout, number>> = {
  bits: 1,
  int8: 1,
  int16: 2,
  int32: 4,
  float32: 4,
  int64: 8,
  float64: 8,
  int128: 16,
};

export function describeColumn(
  { name, column: path, extended }: CommandOf<'DescribeColumn'>,
  context: CommandContext,
): LocalRelation {
  const { catalog, caseSensitive, config } = context;
  const source = catalog.findView(name, caseSensitive) ?? entryNamed(name, context);
  const columns: readonly ColumnDefinition[] = 'plan' in source ? outputOf(source.plan) : source.columns;
  const isQualified = path.length > 1 && path.at(-2)!.toLowerCase() === source.name.toLowerCase();
  const column = columnNamed(path.at(isQualified ? -1 : 0)!, columns, context);
  if (path.length > 1 && !isQualified)
    throw new SparkError('_LEGACY_ERROR_TEMP_1060', 'DESCRIBE takes a whole column, and not a field of one.');
  const facts: Record<string, string | number | undefined> = {
    col_name: column.name,
    data_type: declaredTypeName(column),
    comment: column.comment,
  };
  if (extended) {
    const measurements =
      !('plan' in source) && source.kind === 'table'
        ? catalog.metastore.read((records) => trustedMeasurements(records, source))
        : undefined;
    const measured = measurements?.columns?.find((each) => each.name === column.name);
    Object.assign(facts, statisticsOf(column, measured, semanticsOf(config).timeZone));
    if (column.default !== undefined) facts.default = column.default;
  }
  return resultOf(
    ['info_name', 'info_value'],
    Object.entries(facts).map(([label, fact]) => [label, String(fact ?? 'NULL')]),
  );
}

function statisticsOf(
  { dataType }: ColumnDefinition,
  measured: MeasuredColumn | undefined,
  timeZone: string,
): Record<string, string | number | undefined> {
  const shown = (bound: StoredBound | undefined): string | undefined =>
    bound === undefined ? undefined : plainText(dataType, timeZone)(boundValue(bound)!);
  const width = measured && WIDTHS[layoutOf(dataType)];
  return {
    min: shown(measured?.min),
    max: shown(measured?.max),
    num_nulls: measured?.nullCount,
    distinct_count: measured?.distinctCount,
    avg_col_len: width ?? (measured?.averageLength && Math.ceil(measured.averageLength)),
    max_col_len: width ?? measured?.maxLength,
    histogram: undefined,
  };
}
