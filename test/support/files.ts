import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder that lasts as long as the test file. `write` makes a file in it and gives the file's path. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return toolsFor(folder);
}

/** For a module that several test files share. Its folder lasts as long as the run. */
export function lastingFolder() {
  return toolsFor(mkdtempSync(join(process.env.FIRESTEEL_TEST_FOLDER, 'folder-')));
}

function toolsFor(folder) {
  const write = (name, content = 'x') => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
  return { folder, write, newFolder: () => mkdtempSync(join(folder, 'folder-')) };
}
