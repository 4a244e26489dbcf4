import type { DataSource } from '../data-source.js';
import type { Statement } from './dialect.js';
import { openTable } from './open.js';
import { readRows, type Scan } from './read.js';
import { saveTable } from './save.js';

export const jdbcSource: DataSource<Scan, Statement> = { open: openTable, read: readRows, save: saveTable };
