import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { missingModule, python, run } from '../../scripts/peers/python.js';

export function parseScale(text) {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Use a number above zero, such as 0.1 or 1.');
}

/** `--memory`, in mebibytes. */
export function memoryOption(usual) {
  const parse = (text) => {
    const [, count, unit] = /^([1-9]\d*)([mg])$/i.exec(text) ?? [];
    if (count) return Number(count) * (unit.toLowerCase() === 'g' ? 1024 : 1);
    throw new InvalidArgumentError('Use a size such as 256m or 1g.');
  };
  return new Option('--memory <size>', 'the budget, spark.driver.memory')
    .argParser(parse)
    .default(usual, `${usual}m`);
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

const COPY = `
import duckdb, sys
query, target, form = sys.argv[1:]
duckdb.execute("SET enable_progress_bar = false")
duckdb.execute(f"COPY ({query}) TO $target (FORMAT {form})", {"target": target})
`;

/** Makes a file of a query's rows, in the format that its name ends in. */
export function madeByDuckDb(path, sql) {
  return made(path, (unfinished) => {
    const missing = missingModule('duckdb');
    if (missing) throw new Error(missing);
    run(python, ['-c', COPY, sql, unfinished, extname(path).slice(1)]);
  });
}

/** A case that runs one of bench/programs. `columns` gives the type of each name, and the first is unique. */
export function programCase(program, { args, columns: types, expectedRow }) {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
  return {
    name: program,
    work: { program, args, columns },
    check: { orderBy: [columns[0].name] },
    expected: expectedRow && { columns, rows: [expectedRow.join('\t')] },
  };
}
