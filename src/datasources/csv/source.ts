import type { Batch } from '../../columnar/column.js';
import { fileSource } from '../files/file-source.js';
import { joinRanges, type ByteRange } from '../files/text-pieces.js';
import { Converter, type CsvScan } from './convert.js';
import { openCsv } from './open.js';
import { firstRow, readRows } from './read-rows.js';
import type { Rows } from './rows.js';

export const csvSource = fileSource<CsvScan, ByteRange>('csv', {
  open: openCsv,
  loadWriter: async () => (await import('./writer.js')).csvWriter,

  async *read(scan, file, ranges) {
    const { settings, schema } = scan;
    const converter = new Converter(scan);
    const piece = joinRanges(file, ranges);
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
  },
});
