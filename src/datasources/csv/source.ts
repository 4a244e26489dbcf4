import type { Batch } from '../../columnar/column.js';
import type { DataSource } from '../data-source.js';
import { Converter, type CsvScan } from './convert.js';
import { openCsv } from './open.js';
import { firstRow, readRows } from './read-rows.js';
import type { Rows } from './rows.js';
import type { CsvSplit } from './splits.js';

export const csvSource: DataSource<CsvScan, CsvSplit> = {
  open: openCsv,
  loadWriter: async () => (await import('./writer.js')).csvWriter,

  async *read(scan, split) {
    const { settings, schema } = scan;
    const converter = new Converter(scan);
    for (const piece of split) {
      // Blank lines can push a file's header out of its first piece.
      let awaitsHeader =
        settings.header && !(await firstRow({ ...piece, start: 0, end: piece.start }, settings));
      const convert = (rows: Rows): Batch => {
        if (awaitsHeader) rows.remove((row) => row === 0);
        awaitsHeader = false;
        return converter.convert(rows);
      };
      for await (const batch of readRows(piece, settings, schema.length, convert)) {
        if (batch.length > 0) yield batch;
      }
    }
  },
};
