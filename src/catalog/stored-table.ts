import { internalError, SparkError } from '../common/errors.js';
import type { OpenRequest } from '../datasources/data-source.js';
import type { Table, TableStatistics } from '../plan/table.js';
import { sameType, type Field } from '../types/data-type.js';
import { fullNameOf, type TableEntry } from './entries.js';
import type { Metastore } from './metastore.js';
import { quoted } from './names.js';
import { partitionValuesOf } from '../common/partition-names.js';
import type { Records } from './records.js';
import { dataFilesAt } from './table-files.js';

/** The files of one partition, or of a table that has none. */
export interface FileGroup {
  readonly values: readonly (string | null)[];
  readonly paths: readonly string[];
}

/**
 * A table of the catalog in an analysed plan. Its files are looked up only when the plan is about to run, so that
 * DataFrames and temporary views see the rows that were written after they were made.
 */
export class StoredTable implements Table {
  readonly format: string;
  readonly description: string;
  readonly schema: readonly Field[];
  readonly statistics: TableStatistics;

  constructor(
    readonly entry: TableEntry,
    readonly reading: Pick<OpenRequest, 'semantics' | 'caseSensitive' | 'surveyor'>,
    private readonly metastore: Metastore,
  ) {
    this.format = entry.format;
    this.description = fullNameOf(entry).join('.');
    this.schema = entry.columns.map(({ name, dataType }) => ({ name, dataType, nullable: true }));
    this.statistics = { rowCount: 0, columns: entry.columns.map(() => ({})) };
  }

  planScan(): never {
    throw internalError(`The files of ${this.description} were not looked up.`);
  }

  contents(): { options: TableEntry['options']; groups: FileGroup[] } {
    return this.metastore.read((records) => {
      const table = this.successor(records);
      const partitions = table.partitionDepth > 0 ? records.partitionsOf(table) : [undefined];
      const groups = partitions.map((partition) => ({
        values: partition ? partitionValuesOf(partition.name) : [],
        paths: dataFilesAt(records.folderOf(table, partition)),
      }));
      return { options: table.options, groups: groups.filter(({ paths }) => paths.length > 0) };
    });
  }

  /** The table itself under any name; or, once it has been dropped, one that was made just like it. */
  private successor(records: Records): TableEntry {
    const { entry } = this;
    const found = records.findById(entry) ?? records.find(entry) ?? records.current(entry);
    if (found.kind === 'table' && (found.id === entry.id || isAlike(found, entry))) return found;
    const reason = `${quoted(entry.database, entry.name)} has been replaced by another table. Make the DataFrame or view again.`;
    throw new SparkError('INCOMPATIBLE_VIEW_SCHEMA_CHANGE', reason);
  }
}

function isAlike(a: TableEntry, b: TableEntry): boolean {
  return (
    a.format === b.format &&
    a.partitionDepth === b.partitionDepth &&
    sameType({ kind: 'struct', fields: a.columns }, { kind: 'struct', fields: b.columns })
  );
}
