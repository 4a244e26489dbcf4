import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { orcSource } from '../../../src/datasources/orc/source.js';
import { checkDamagedCopies } from '../damaged-copies.js';

test.each([
  'types.none',
  'types.zlib',
  'types.snappy',
  'types.lz4',
  'types.zstd',
  'runs.v2',
  'moments.pacific',
])('a damaged copy of %s.orc gives sound batches or an error with its name', (name) =>
  checkDamagedCopies(orcSource, readFileSync(new URL(`../spark-files/${name}.orc`, import.meta.url))),
);
