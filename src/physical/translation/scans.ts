import { fromPartitions, pipe } from '../../rdd/lineage.js';
import { toExact } from '../../types/exact.js';
import { countThrough, type RangeSlice } from '../operations/sources.js';
import { positionOf, type RangeScan, type Scan } from '../operator.js';
import { readTable } from '../read-table.js';
import type { Batches, Builder } from './builder.js';

/** The batches are only lent. */
export async function translateScan({ scope }: Builder, operator: Scan): Promise<Batches> {
  const { relation, request, scan, runtimeFilters } = operator;
  const keys = runtimeFilters.flatMap(({ column, found }) =>
    found && 'keys' in found ? { column: positionOf(operator, column), filter: found.keys } : [],
  );
  return readTable({ table: relation.table, request, plan: scan }, scope, keys);
}

export function translateRange(operator: RangeScan): Batches {
  return pipe(countThrough, { step: operator.range.step }, [fromPartitions(sliceRange(operator))]);
}

function sliceRange({ range, partitioning }: RangeScan): RangeSlice[][] {
  const [start, end, step] = [range.start, range.end, range.step].map(BigInt);
  const steps = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  const rows = steps > 0n ? steps : 0n;
  const rowsBefore = (partition: number): bigint => (rows * BigInt(partition)) / BigInt(partitioning.count);
  return Array.from({ length: partitioning.count }, (_, partition) => [
    {
      first: toExact(start + rowsBefore(partition) * step),
      count: Number(rowsBefore(partition + 1) - rowsBefore(partition)),
    },
  ]);
}
