import type { DataFile } from '../../common/files.js';
import type { ScanRequest } from '../../plan/table.js';
import type { Field } from '../../types/data-type.js';
import {
  ROW_COST,
  type CostedPiece,
  type FileScan,
  type FormatRequest,
  type OpenFiles,
} from '../files/file-format.js';
import { once, type GroupFacts } from './facts.js';
import type { BoundFile, GroupedFormat, GroupPiece, GroupScan, KeyOf } from './grouped-format.js';
import { tableSchema } from './schema.js';
import { groupTest } from './skipping.js';
import { tableStatistics } from './statistics.js';

type TableFile<Part, Facts> = BoundFile<Part, Facts> & { readonly rows: readonly number[] };

/** A footer is read when it is first needed, and once. */
export function openGrouped<Part, Facts extends GroupFacts>(
  format: GroupedFormat<Part, Facts>,
  request: FormatRequest,
): OpenFiles<GroupScan, GroupPiece<Part>> {
  const keyOf: KeyOf = (name) => (request.caseSensitive ? name : name.toLowerCase());
  const footerOf = remembered((file) => format.readFooter(file));
  const schema = tableSchema(request, format, (file) => footerOf(file).fields, keyOf);
  const tableFileOf = remembered((file): TableFile<Part, Facts> => {
    const footer = footerOf(file);
    const bound = footer.bind(schema, keyOf);
    const facts = schema.map((_, column) => once(() => bound.factsOf(column)));
    return { ...bound, rows: footer.rows, factsOf: (column) => facts[column]() };
  });
  return {
    schema,
    statisticsOf: (files) => tableStatistics(format, schema, files, tableFileOf),
    planScan: (scan) => planScan(scan, schema, tableFileOf, format.groupsName),
  };
}

function remembered<T>(compute: (file: DataFile) => T): (file: DataFile) => T {
  const known = new WeakMap<DataFile, T>();
  return (file) => known.get(file) ?? known.set(file, compute(file)).get(file)!;
}

function planScan<Part>(
  { columns, filters, limit = Infinity }: ScanRequest,
  schema: readonly Field[],
  tableFileOf: (file: DataFile) => TableFile<Part, GroupFacts>,
  groupsName: string,
): FileScan<GroupScan, GroupPiece<Part>> {
  const mayMatch = groupTest({ kind: 'and', filters }, schema);
  let [seen, kept, rowsWanted] = [0, 0, limit];
  const piecesOf = remembered((file) => {
    const pieces: CostedPiece<GroupPiece<Part>>[] = [];
    if (rowsWanted === 0) return pieces;
    const { rows: groups, factsOf, partsOf } = tableFileOf(file);
    const neverNull = columns.map((column) => factsOf(column).every(({ nulls }) => nulls === 0));
    partsOf(columns).forEach(({ part, bytes }, group) => {
      if (rowsWanted === 0 || !mayMatch((column) => factsOf(column)[group])) return;
      const rows = Math.min(groups[group], rowsWanted);
      rowsWanted -= rows;
      pieces.push({ piece: { rows, neverNull, part }, cost: rows * ROW_COST, bytes });
    });
    seen += groups.length;
    kept += pieces.length;
    return pieces;
  });
  return {
    shared: { columns: columns.map((column) => schema[column]) },
    piecesOf,
    summary: () => `${kept} of ${seen} ${groupsName}`,
  };
}
