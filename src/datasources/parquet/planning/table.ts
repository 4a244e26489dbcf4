import { SparkError, unsupported } from '../../../common/errors.js';
import type { ScanPlan, ScanRequest, Table, TableStatistics } from '../../../plan/table.js';
import type { Field } from '../../../types/data-type.js';
import type { OpenRequest } from '../../data-source.js';
import { listFiles } from '../../../common/files.js';
import { readParquetOptions } from '../options.js';
import { loadCodec } from '../decode/codecs.js';
import { readFooter, type Footer } from '../metadata/footer.js';
import type { ParquetScan } from '../scan.js';
import { bindFile, leavesOf, type TableFile } from './binding.js';
import { columnFacts, type ChunkFacts } from './chunk-facts.js';
import { rowGroupTest } from './skipping.js';
import { planSplits, sum, type PlannedGroup } from './splits.js';
import { columnStatistics, once } from './statistics.js';

export async function openTable({
  paths,
  options,
  schema: given,
  caseSensitive,
}: OpenRequest): Promise<Table> {
  const { mergeSchema } = readParquetOptions(options);
  if (mergeSchema)
    throw unsupported('merging the schemas of Parquet files', 'Give a schema with all the columns.');
  const description = paths.join(', ');
  const footers = (await listFiles(paths)).map(readFooter);
  await Promise.all([...new Set(footers.flatMap(codecsOf))].map(loadCodec));
  const keyOf = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const schema = (given ?? inferSchema(footers, description)).map(({ name, dataType }) => ({
    name,
    dataType,
    nullable: true,
  }));
  checkNames(schema, keyOf, description);
  return new ParquetTable(
    description,
    schema,
    footers.map((footer) => bindFile(footer, schema, keyOf)),
  );
}

/** Statistics decode samples, and cannot wait for a codec then. */
function codecsOf({ rowGroups }: Footer): number[] {
  return rowGroups[0]?.chunks.flatMap((chunk) => chunk?.location.codec ?? []) ?? [];
}

function inferSchema(footers: readonly Footer[], description: string): Footer['columns'] {
  if (footers.length > 0) return footers[0].columns;
  throw new SparkError(
    'UNABLE_TO_INFER_SCHEMA',
    `There is no Parquet file in ${description}. Check the path, or give a schema.`,
  );
}

function checkNames(schema: readonly Field[], keyOf: (name: string) => string, description: string): void {
  const keys = new Set<string>();
  for (const { name } of schema) {
    if (keys.has(keyOf(name))) {
      throw new SparkError(
        'COLUMN_ALREADY_EXISTS',
        `${description} has two columns named \`${name}\`. If they differ in case, set spark.sql.caseSensitive to true.`,
      );
    }
    keys.add(keyOf(name));
  }
}

class ParquetTable implements Table {
  readonly format = 'parquet';
  readonly statistics: TableStatistics;
  readonly #files: readonly TableFile[];
  readonly #facts: readonly (() => ChunkFacts[])[];

  constructor(
    readonly description: string,
    readonly schema: readonly Field[],
    files: readonly TableFile[],
  ) {
    this.#files = files;
    this.#facts = schema.map(({ dataType }, column) => once(() => columnFacts(files, column, dataType)));
    this.statistics = {
      rowCount: sum(files.flatMap(({ footer }) => footer.rowGroups.map(({ rows }) => rows))),
      columns: schema.map(({ dataType }, column) => columnStatistics(dataType, this.#facts[column])),
    };
  }

  planScan(request: ScanRequest): ScanPlan {
    const { schema, statistics } = this;
    const groups = this.#files.flatMap((file) => planGroups(file, request.columns));
    const mayMatch = rowGroupTest({ kind: 'and', filters: request.filters }, schema, (column) =>
      this.#facts[column](),
    );
    const kept = groups.filter((_, index) => mayMatch(index));
    const shared: ParquetScan = {
      columns: request.columns.map((column) => ({
        name: schema[column].name,
        dataType: schema[column].dataType,
        neverNull: statistics.columns[column].neverNull === true,
      })),
    };
    return {
      shared,
      splits: planSplits(kept, request),
      summary: `${kept.length} of ${groups.length} row groups`,
    };
  }
}

function planGroups({ footer, bindings }: TableFile, columns: readonly number[]): PlannedGroup[] {
  const stored = columns.map((column) => {
    const binding = bindings[column];
    if (binding.kind === 'unreadable') throw binding.error();
    return binding.kind === 'missing' ? undefined : binding;
  });
  const source = {
    file: footer.file,
    encrypted: footer.encrypted,
    formats: stored.map((binding) => binding?.format),
  };
  return footer.rowGroups.map(({ rows, chunks }) => ({
    source,
    rows,
    chunks: stored.map((binding) => (binding ? leavesOf(binding) : []).map((leaf) => chunks[leaf]!.location)),
  }));
}
