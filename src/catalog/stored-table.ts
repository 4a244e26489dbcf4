import { internalError, SparkError } from '../common/errors.js';
import { partitionValuesOf } from '../common/partition-names.js';
import type { OpenRequest } from '../datasources/data-source.js';
import type { StoredFiles } from '../datasources/files/file-source.js';
import { listLocations } from '../datasources/files/listing.js';
import type { Sources } from '../datasources/sources.js';
import type { Table, TableStatistics } from '../plan/table.js';
import { sameType, type Field } from '../types/data-type.js';
import { asNullable } from '../types/parts.js';
import { fullNameOf, type TableEntry } from './entries.js';
import type { Metastore } from './metastore.js';
import { quoted } from './names.js';
import type { Records } from './records.js';
import { plannerStatistics } from './statistics.js';

/**
 * A table of the catalog in an analysed plan. Its files are looked up only when the plan is about to run, so that
 * DataFrames and temporary views see the rows that were written after they were made.
 */
export class StoredTable implements Table {
  readonly format: string;
  readonly description: string;
  readonly schema: readonly Field[];
  readonly statistics: TableStatistics;
  /** If it turns out to be no table of files, they have the values of a row without a file. */
  readonly hasFileColumns = true;

  constructor(
    readonly entry: TableEntry,
    readonly reading: Pick<OpenRequest, 'semantics' | 'caseSensitive' | 'surveyor' | 'config'>,
    private readonly metastore: Metastore,
    readonly sources: Sources,
  ) {
    this.format = entry.format;
    this.description = fullNameOf(entry).join('.');
    this.schema = entry.columns.map(({ name, dataType }) => ({
      name,
      dataType: asNullable(dataType),
      nullable: true,
    }));
    this.statistics = { rowCount: 0, columns: entry.columns.map(() => ({})) };
  }

  planScan(): never {
    throw internalError(`The files of ${this.description} were not looked up.`);
  }

  /** Its entry as it is now. */
  latest(): TableEntry {
    return this.metastore.read((records) => this.successor(records));
  }

  /** For a table of files. */
  contents(): { options: TableEntry['options']; files: StoredFiles } {
    const { description, schema } = this;
    return this.metastore.read((records) => {
      const table = this.successor(records);
      const { options, partitionDepth } = table;
      const partitions = partitionDepth > 0 ? records.partitionsOf(table) : [undefined];
      const folders = partitions.map((partition) => records.folderOf(table, partition));
      const groups = listLocations(folders).map((files, at) => ({
        values: partitions[at] ? partitionValuesOf(partitions[at].name) : [],
        folder: folders[at],
        files,
      }));
      const measured = plannerStatistics(records, table);
      return { options, files: { description, schema, partitionDepth, groups, measured } };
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
