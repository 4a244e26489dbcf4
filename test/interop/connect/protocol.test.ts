import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('the message types are what `npm run protocol` generates from pyspark', () => {
  const folder = mkdtempSync(join(process.env.FIRESTEEL_TEST_FOLDER, 'protocol-'));
  execFileSync(process.execPath, ['scripts/generate-protocol.js', folder]);
  expect(contents(folder)).toEqual(contents('src/connect/proto'));
});
