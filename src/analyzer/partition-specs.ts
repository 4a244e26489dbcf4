import { partitionColumnsOf, type TableEntry } from '../catalog/entries.js';
import { nameKey, quoted } from '../catalog/names.js';
import { partitionStep } from '../common/partition-names.js';
import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { castTo } from '../functions/cast/resolve.js';
import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import type { PartitionSpec } from '../plan/statements.js';
import { STRING } from '../types/data-type.js';
import { plainText } from '../types/text.js';
import type { Semantics } from '../types/value.js';
import { analyzeExpression } from './analyze.js';
import { semanticsOf, type AnalysisContext } from './environment.js';
import { constrained } from './store-assignment.js';

/** What a PARTITION clause says of a table. */
export class PartitionChoice {
  /** The name of the folder for each partition column that has a value. */
  private readonly steps: readonly (string | undefined)[];

  constructor(
    private readonly table: TableEntry,
    /** In the order of the partition columns. */
    readonly values: readonly (Literal | undefined)[],
    { timeZone }: Semantics,
  ) {
    this.steps = partitionColumnsOf(table).map(({ name, dataType }, at) => {
      const value = values[at]?.value;
      if (value === undefined) return undefined;
      return partitionStep(name, value === null ? null : plainText(dataType, timeZone)(value));
    });
  }

  get isComplete(): boolean {
    return this.steps.length > 0 && !this.steps.includes(undefined);
  }

  /** That of the one partition that it must choose. */
  get name(): string {
    if (this.isComplete) return this.steps.join('/');
    const columns = partitionColumnsOf(this.table).map(({ name }) => quoted(name));
    throw new SparkError('_LEGACY_ERROR_TEMP_1232', `Give a value for each of ${columns.join(', ')}.`);
  }

  /** Whether the two give some column different values. */
  excludes({ steps }: PartitionChoice): boolean {
    return this.steps.some((step, at) => step !== undefined && step !== (steps[at] ?? step));
  }

  includes(partitionName: string): boolean {
    return partitionName.split('/').every((step, at) => step === (this.steps[at] ?? step));
  }
}

export async function choosePartitions(
  spec: PartitionSpec,
  table: TableEntry,
  context: AnalysisContext,
): Promise<PartitionChoice> {
  const caseSensitive = context.config.get(settings.caseSensitive);
  const semantics = { ...semanticsOf(context.config), ansi: true };
  const columns = partitionColumnsOf(table);
  const values = new Map<number, Literal | undefined>();
  for (const { column, value } of spec) {
    const at = columns.findIndex(
      ({ name }) => nameKey(name, caseSensitive) === nameKey(column, caseSensitive),
    );
    if (at < 0) {
      const reason = `${quoted(table.database, table.name)} is not partitioned by ${quoted(column)}.`;
      throw new SparkError('PARTITIONS_NOT_FOUND', reason);
    }
    if (values.has(at)) throw new SparkError('DUPLICATE_KEY', `PARTITION names ${quoted(column)} twice.`);
    const given = value && (await analyzeExpression(value, context));
    if (given && !isConstant(given)) {
      throw new SparkError(
        'PARSE_SYNTAX_ERROR',
        `The partition's value for ${quoted(column)} must be a constant.`,
      );
    }
    const { dataType } = columns[at];
    const site = { semantics };
    const stored =
      given && constrained(castTo(castTo(given, STRING, site), dataType, site), columns[at], site);
    values.set(at, stored && literal(evaluateConstant(stored), dataType));
  }
  return new PartitionChoice(
    table,
    columns.map((_, at) => values.get(at)),
    semantics,
  );
}
