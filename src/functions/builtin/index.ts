import type { FunctionDeclaration } from '../declaration.js';
import * as aggregate from './aggregate/index.js';
import * as collection from './collection/index.js';
import * as datetime from './datetime/index.js';
import * as format from './format/index.js';
import * as generator from './generator/index.js';
import * as misc from './misc/index.js';
import * as number from './number/index.js';
import * as predicate from './predicate/index.js';
import * as string from './string/index.js';
import * as table from './table/index.js';
import * as window from './window/index.js';

/** A family is a folder whose index exports declarations and nothing else. The titles are those of the reference. */
export const families: Readonly<Record<string, Readonly<Record<string, FunctionDeclaration>>>> = {
  Aggregates: aggregate,
  'Window functions': window,
  'Comparisons and conditions': predicate,
  Numbers: number,
  Strings: string,
  'Dates, times and intervals': datetime,
  'Arrays, maps and structs': collection,
  Generators: generator,
  'JSON and CSV': format,
  'Hashes and others': { ...misc, ...table },
};

export const builtins: readonly FunctionDeclaration[] = Object.values(families).flatMap((family) =>
  Object.values(family),
);
