import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { InvalidArgumentError } from 'commander';

export function parseScale(text) {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Use a number above zero, such as 0.1 or 1.');
}

/** Makes a file or folder unless it is there. It gets its name last, so an interrupted run leaves no half of it. */
export function made(path, make) {
  if (existsSync(path)) return path;
  console.error(`Making ${path}`);
  const unfinished = `${path}.unfinished`;
  mkdirSync(dirname(path), { recursive: true });
  rmSync(unfinished, { recursive: true, force: true });
  make(unfinished);
  renameSync(unfinished, path);
  return path;
}

/** A case that runs one of bench/programs. `columns` gives the type of each name, and the first is unique. */
export function programCase(program, { args, columns: types, expectedRow }) {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
  return {
    name: program,
    work: { program, args, columns },
    order: { orderBy: [columns[0].name] },
    expected: expectedRow && { columns, rows: [expectedRow.join('\t')] },
  };
}
