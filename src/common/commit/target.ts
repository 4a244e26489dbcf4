import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { SparkError } from '../errors.js';
import { entryAt, hasLock } from './record.js';
import { installSuccessors } from './successors.js';

/** With every link to a folder followed. It need not exist. */
function realPlace(path: string): string {
  if (existsSync(`${path}/.`)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPlace(dirname(path)), basename(path));
}

/** What a write to `path` changes: the folder that a link leads to, but any other link itself. */
export function realTarget(path: string): string {
  const target = realPlace(resolve(path));
  if (hasLock(dirname(target))) installSuccessors(dirname(target));
  const entry = entryAt(target);
  if (!entry || entry.isDirectory() || entry.isFile() || entry.isSymbolicLink()) return target;
  throw new SparkError(
    'PATH_ALREADY_EXISTS',
    `${target} is a pipe or a device. A write makes a folder, so name one.`,
  );
}

export function alreadyThere(target: string): SparkError {
  return new SparkError('PATH_ALREADY_EXISTS', `${target} exists already. Delete it, or name a new folder.`);
}

export function notAFolder(target: string): SparkError {
  const reason = `${target} is no folder, and rows are added as new files in a folder. Name one, or overwrite it all.`;
  return new SparkError('PATH_ALREADY_EXISTS', reason);
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(realPlace(resolve(folder)), realPlace(resolve(path)));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A slip such as `''`, `'.'` or an unset variable in a path must not cost anyone all their files. */
export function refuseAbsurdOverwrite(path: string, warehouse: string): void {
  const target = resolve(path);
  const precious = {
    'the working folder': process.cwd(),
    'the home folder': homedir(),
    'the warehouse': warehouse,
  };
  for (const [what, folder] of Object.entries(precious)) {
    if (!isWithin(folder, target)) continue;
    const reason = `${target} ${isWithin(target, folder) ? 'is' : 'holds'} ${what}, and overwriting it would delete all that is there. Name a folder of its own.`;
    throw new SparkError('UNSUPPORTED_OVERWRITE.PATH', reason);
  }
}
