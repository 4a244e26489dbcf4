/** The options that every format of files takes. */
import { basename, resolve } from 'node:path';
import { anyText, flag, type Config } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { localPath, withPlainParentheses, type DataFile } from '../../common/files.js';
import { FILE_READING_OPTIONS, readOptions, type OptionValues } from '../../common/options.js';
import { settings } from '../../common/settings.js';
import { parseTimestamp } from '../../types/datetime-text.js';
import { findZone } from '../../types/time-zone.js';
import type { OpenRequest } from '../data-source.js';

type Options = Readonly<Record<string, string>>;

const declared = {
  basePath: anyText,
  ignoreCorruptFiles: flag,
  ignoreMissingFiles: flag,
  modifiedAfter: anyText,
  modifiedBefore: anyText,
  pathGlobFilter: anyText,
  recursiveFileLookup: flag,
  timeZone: {
    expected: 'a zone such as UTC or Europe/Paris, or an offset such as +02:00',
    parse: (text: string) => (findZone(text) ? text : undefined),
  },
};

/** A table keeps the options for reading it and for writing it in one list. */
const WRITING_OPTIONS = ['maxRecordsPerFile', 'partitionOverwriteMode'];

export interface SharedOptions extends Pick<
  OptionValues<typeof declared>,
  'ignoreCorruptFiles' | 'ignoreMissingFiles'
> {
  /** Absolute. */
  readonly basePath?: string;
  readonly recursive: boolean;
  /** The option's, or else the session's. */
  readonly timeZone: string;
  accepts(file: DataFile): boolean;
  /** Those that are left for the format. */
  readonly others: Options;
}

/** Which files a query passes over, where it would fail. */
export interface Tolerance {
  readonly corrupt: boolean;
  readonly missing: boolean;
}

export async function readSharedOptions({
  format,
  options,
  semantics,
}: Pick<OpenRequest, 'format' | 'options' | 'semantics'>): Promise<SharedOptions> {
  const [own, others] = separate(options, Object.keys(declared));
  const values = readOptions(format, declared, own);
  const { basePath, recursiveFileLookup = false, pathGlobFilter, timeZone = semantics.timeZone } = values;
  if (recursiveFileLookup && basePath !== undefined) {
    const reason = '`recursiveFileLookup` finds no partitions, so `basePath` would do nothing. Remove one.';
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  const after = timeOf('modifiedAfter', values.modifiedAfter, timeZone) ?? -Infinity;
  const before = timeOf('modifiedBefore', values.modifiedBefore, timeZone) ?? Infinity;
  const matches = pathGlobFilter === undefined ? () => true : await nameMatcher(pathGlobFilter);
  return {
    basePath: basePath === undefined ? undefined : resolve(localPath(basePath)),
    recursive: recursiveFileLookup,
    timeZone,
    ignoreCorruptFiles: values.ignoreCorruptFiles,
    ignoreMissingFiles: values.ignoreMissingFiles,
    accepts: ({ path, modified }) => modified > after && modified < before && matches(basename(path)),
    others: separate(others, WRITING_OPTIONS)[1],
  };
}

export function toleranceOf(options: SharedOptions, config: Config): Tolerance {
  return {
    corrupt: options.ignoreCorruptFiles ?? config.get(settings.ignoreCorruptFiles),
    missing: options.ignoreMissingFiles ?? config.get(settings.ignoreMissingFiles),
  };
}

/** The options of a table that concern its writer. */
export function withoutReadingOptions(options: Options): Options {
  return separate(options, FILE_READING_OPTIONS)[1];
}

function separate(options: Options, names: readonly string[]): [named: Options, others: Options] {
  const isNamed = ([key]: [string, string]): boolean =>
    names.some((name) => name.toLowerCase() === key.toLowerCase());
  const entries = Object.entries(options);
  return [
    Object.fromEntries(entries.filter(isNamed)),
    Object.fromEntries(entries.filter((entry) => !isNamed(entry))),
  ];
}

/** In milliseconds. */
function timeOf(option: string, text: string | undefined, timeZone: string): number | undefined {
  if (text === undefined) return undefined;
  const micros = /^\d{4}-\d\d-\d\d/.test(text) ? parseTimestamp(text, timeZone) : undefined;
  if (micros !== undefined) return Number(micros) / 1000;
  const reason = `'${text}' is no value for the option \`${option}\`. Use a time such as 2024-06-01T13:00:00.`;
  throw new SparkError('INVALID_OPTIONS', reason);
}

async function nameMatcher(pattern: string): Promise<(name: string) => boolean> {
  if (pattern === '' || pattern.includes('/')) {
    const reason = `'${pattern}' is no value for the option \`pathGlobFilter\`. Use a glob for the names of files, without folders, such as *.csv.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  const { default: picomatch } = await import('picomatch');
  return picomatch(withPlainParentheses(pattern), { dot: true, nonegate: true, posix: true });
}
