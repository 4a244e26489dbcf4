import { fileSource } from '../files/file-source.js';
import { readStripes } from './scan.js';

export const orcSource = fileSource('orc', {
  // Workers only read, and need none of the planning code.
  open: async (request) => (await import('./table.js')).openFiles(request),
  sifts: true,
  read: readStripes,
});
