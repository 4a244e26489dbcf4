import { fileSource } from '../files/file-source.js';
import { readRowGroups } from './scan.js';

export const parquetSource = fileSource('parquet', {
  // Workers only read, and need none of the planning code.
  open: async (request) => (await import('./planning/table.js')).openFiles(request),
  sifts: true,
  read: readRowGroups,
  loadWriter: async () => (await import('./write/writer.js')).parquetWriter,
});
