import type { DataSource } from '../data-source.js';
import { readSplit, type ParquetScan, type ParquetSplit } from './scan.js';

export const parquetSource: DataSource<ParquetScan, ParquetSplit> = {
  // Workers only read, and need none of the planning code.
  open: async (request) => (await import('./planning/table.js')).openTable(request),
  read: readSplit,
  loadWriter: async () => (await import('./write/writer.js')).parquetWriter,
};
