import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

// Their plans reach rewrites, shared subplans and runtime filters in combinations that no smaller test has.
test("all 99 TPC-DS queries give DuckDB's answers", async () => {
  const options = '--sf 0.1 --engines firesteel,duckdb --runs 1'.split(' ');
  const { stdout } = await promisify(execFile)(process.execPath, ['bench/main.js', 'tpcds', ...options]);
  expect(stdout).toMatch(/\| Q99 +\|/);
  expect(stdout).toContain('All answers agree.');
});
