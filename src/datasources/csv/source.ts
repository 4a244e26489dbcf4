import { fileSource } from '../files/file-source.js';
import type { CsvScan } from './convert.js';
import type { CsvRange } from './read-rows.js';
import { scanCsv } from './scan.js';
import { surveyCsv } from './survey.js';

export const csvSource = fileSource<CsvScan, CsvRange>('csv', {
  open: async (request) => (await import('./open.js')).openCsv(request),
  survey: surveyCsv,
  read: scanCsv,
  loadWriter: async () => (await import('./writer.js')).csvWriter,
});
