import { randomUUID } from 'node:crypto';
import { basename, posix } from 'node:path';
import { semanticsOf } from '../../analyzer/environment.js';
import { dataColumnsOf, partitionColumnsOf } from '../../catalog/entries.js';
import { UNFINISHED } from '../../common/commit/staging.js';
import { resolveFunction } from '../../functions/registry.js';
import { alias, literal } from '../../plan/build.js';
import type { SortOrder } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { pipe } from '../../rdd/lineage.js';
import { INT } from '../../types/data-type.js';
import type { Semantics } from '../../types/value.js';
import { executionOf } from '../execution.js';
import type { CommandContext } from './context.js';
import { fieldsOf, type FileLayout } from './file-layout.js';
import { writeFiles, type StagedFile } from './write-files.js';
import { writeOptionsOf, writerFor } from './write-options.js';

/** A query, as it was written and with the columns of what it is written to. */
export interface Rows {
  readonly written: UnresolvedPlan;
  readonly rows: LogicalPlan;
}

/** Runs the query into files in `staging`. `label` is what errors call their destination. */
export async function stageRows(
  { written, rows }: Rows,
  layout: FileLayout,
  { staging, label }: { staging: string; label: string },
  { config, engine, rules, caller, signal }: CommandContext,
): Promise<StagedFile[]> {
  const semantics = semanticsOf(config);
  const { forFormat } = await writerFor(layout, config);
  const { maxRecordsPerFile } = writeOptionsOf(layout.format, layout.options, config);
  const request = {
    format: layout.format,
    options: forFormat,
    semantics,
    dataFields: fieldsOf(dataColumnsOf(layout)),
    partitionFields: fieldsOf(partitionColumnsOf(layout)),
    isBucketed: layout.buckets !== undefined,
    maxRecordsPerFile,
    staging,
    label,
  };
  const execution = await executionOf({
    written,
    resolved: withBuckets(rows, layout, semantics),
    config,
    engine,
    rules,
    caller,
  });
  return execution.run((batches) => pipe(writeFiles, request, [batches]), signal, { lent: true });
}

/** Adds the number that Spark gives each row's bucket. Rows keep their order on the way to a file. */
function withBuckets(rows: LogicalPlan, { buckets, columns }: FileLayout, semantics: Semantics): LogicalPlan {
  if (!buckets) return rows;
  const output = outputOf(rows);
  const named = (names: readonly string[]) =>
    names.map((name) => output[columns.findIndex((own) => own.name === name)]);
  const hash = resolveFunction('hash', named(buckets.columns), { semantics });
  const bucket = resolveFunction('pmod', [hash, literal(buckets.count, INT)], { semantics });
  const child: LogicalPlan = {
    kind: 'Project',
    child: rows,
    expressions: [...output, alias(bucket, 'bucket')],
  };
  const order = named(buckets.sortedBy).map((key): SortOrder => ({
    kind: 'SortOrder',
    child: key,
    dataType: key.dataType,
    ascending: true,
    nullsFirst: true,
  }));
  return order.length === 0 ? child : { kind: 'Sort', child, order, withinPartitions: true };
}

let lastWriteTime = 0;

/**
 * The paths that the files get in their table or folder. They sort in the order of writing, and end in the number of
 * the bucket where Spark looks for it.
 */
export function finalNames(files: readonly StagedFile[]): string[] {
  lastWriteTime = Math.max(Date.now(), lastWriteTime + 1);
  const unique = randomUUID();
  const width = Math.max(5, String(files.length).length);
  return files.map(({ path, partition, bucket }, at) => {
    const extension = basename(path, UNFINISHED).replace(/^[^.]*/, '');
    const suffix = bucket === undefined ? '' : `_${String(bucket).padStart(5, '0')}.c000`;
    return posix.join(
      partition,
      `part-${lastWriteTime}-${String(at).padStart(width, '0')}-${unique}${suffix}${extension}`,
    );
  });
}
