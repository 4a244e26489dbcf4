import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../api/support.js';
import { open } from './support.js';

function oldWarehouse() {
  const warehouse = temporaryFolder();
  cpSync(fileURLToPath(new URL('version-1', import.meta.url)), warehouse, { recursive: true });
  const text = readFileSync(join(warehouse, 'metastore.sql'), 'utf8');
  const sqlite = new Database(join(warehouse, '_metastore.sqlite'));
  sqlite.exec(text.replaceAll('<warehouse>', JSON.stringify(warehouse).slice(1, -1))).close();
  return warehouse;
}

function versionOf(warehouse) {
  const sqlite = new Database(join(warehouse, '_metastore.sqlite'));
  const version = sqlite.pragma('user_version', { simple: true });
  sqlite.close();
  return version;
}

test('a metastore of version 1 is read as it is, and migrated whole by its first change', async () => {
  const { warehouse, run, rows, facts, errorOf } = open(oldWarehouse());
  const expectWhole = async () => {
    expect(await rows('TABLE shop.visits')).toBe('/ 12 2024-05-01|/about 1 2024-05-02');
    expect(await rows('TABLE prices')).toBe('1 2.50 [{"tag":"new"}]');
    expect([await rows('TABLE notes'), await rows('TABLE busy')]).toEqual(['kept', '/ 12']);
    expect(await facts('DESCRIBE DATABASE EXTENDED shop')).toMatchObject({
      Comment: 'Sales',
      Properties: '((owner_team,north))',
    });
    expect(await facts('DESCRIBE EXTENDED shop.visits')).toMatchObject({
      page: 'varchar(20)',
      Comment: 'Visits',
      'Table Properties': '[k=v]',
    });
  };
  await expectWhole();
  expect((await errorOf('DROP DATABASE shop')).errorClass).toBe('SCHEMA_NOT_EMPTY');
  expect(versionOf(warehouse)).toBe(1);

  await run('ANALYZE TABLE shop.visits COMPUTE STATISTICS');
  expect(versionOf(warehouse)).toBe(2);
  await expectWhole();
  expect((await facts('DESCRIBE EXTENDED shop.visits')).Statistics).toMatch(/, 2 rows$/);
  await run('DROP TABLE prices', 'DROP TABLE notes');
  expect(['prices', 'outside'].map((name) => existsSync(join(warehouse, name)))).toEqual([false, true]);
});
