import type { ScanFilter, Table } from '../../plan/table.js';
import { ship } from '../../rdd/closures/ship.js';
import type { Field } from '../../types/data-type.js';
import { importer } from '../../types/from-js.js';
import { valueComparator } from '../../types/ordering.js';
import { converter, type ValueMapping } from '../../types/to-js.js';
import type { Value } from '../../types/value.js';
import { REGISTERED_FORMAT } from '../registry.js';
import type { SourceFilter, SourceReader, SourceScan } from './interface.js';
import { sourceFailure, type RegisteredScan } from './read.js';

/** Large enough that data of unknown size is read on threads and is not broadcast. */
const UNKNOWN_ROW_COUNT = 10_000_000;

/** A user's reader as a table of a plan. */
export function registeredTable(
  name: string,
  reader: SourceReader<unknown>,
  schema: readonly Field[],
  mapping: ValueMapping,
): Table {
  return {
    format: REGISTERED_FORMAT,
    description: name,
    schema,
    statistics: { rowCount: reader.rowCount ?? UNKNOWN_ROW_COUNT, columns: schema.map(() => ({})) },
    planScan({ columns, filters, limit, parallelism }) {
      const fields = columns.map((column) => schema[column]);
      const scan: SourceScan = {
        columns: fields.map((field) => field.name),
        filters: filters.flatMap((filter) => publicFilter(filter, schema, mapping) ?? []),
        ...(limit !== undefined && { limit }),
        parallelism,
      };
      const splits = partitionsOf(name, reader, scan).map((partition) => ship([partition], 'partition'));
      const shared: RegisteredScan = {
        name,
        fields,
        timeZone: mapping.timeZone,
        code: ship({ reader, scan }),
      };
      const limited = limit === undefined ? '' : `, limit: ${limit}`;
      return {
        shared,
        splits,
        summary: `partitions: ${splits.length}, filters: ${scan.filters.length}${limited}`,
      };
    },
  };
}

function partitionsOf(name: string, reader: SourceReader<unknown>, scan: SourceScan): readonly unknown[] {
  try {
    const partitions = reader.partitions ? reader.partitions(scan) : [undefined];
    if (Array.isArray(partitions)) return partitions;
    throw new Error('partitions() must give an array at once. Do what needs waiting for in open().');
  } catch (cause) {
    throw sourceFailure(name, cause);
  }
}

/** Leaves out a condition whose value JavaScript would round, since a source that obeyed it could lose rows. */
function publicFilter(
  filter: ScanFilter,
  schema: readonly Field[],
  mapping: ValueMapping,
): SourceFilter | undefined {
  if ('filters' in filter) {
    const filters = filter.filters.flatMap((part) => publicFilter(part, schema, mapping) ?? []);
    const needed = filter.kind === 'or' ? filter.filters.length : 1;
    return filters.length >= needed ? { kind: filter.kind, filters } : undefined;
  }
  const field = schema[filter.column];
  const column = field.name;
  if (filter.kind === 'compare') {
    const value = exactly(filter.value, field, mapping);
    return value === undefined ? undefined : { ...filter, column, value };
  }
  if (filter.kind !== 'in') return { kind: filter.kind, column };
  const values = filter.values.map((value) => exactly(value, field, mapping));
  return values.includes(undefined) ? undefined : { kind: 'in', column, values };
}

function exactly(value: Value, { name, dataType }: Field, mapping: ValueMapping): unknown {
  try {
    const converted = converter(dataType, name, mapping)(value);
    const isExact = valueComparator(dataType)(importer(dataType, mapping.timeZone)(converted), value) === 0;
    return isExact ? converted : undefined;
  } catch {
    // It is beyond what a number or a Date holds.
    return undefined;
  }
}
