import { extname } from 'node:path';
import { SparkError, unsupported } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { DataSource } from './data-source.js';
import { filesIn, listPaths } from './files/listing.js';

interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly isDatabase?: true;
  /** A source's code and libraries are loaded only when a query uses it. */
  load(): Promise<DataSource>;
}

const formats: readonly Format[] = [
  {
    name: 'csv',
    extensions: ['.csv', '.tsv'],
    load: async () => (await import('./csv/source.js')).csvSource,
  },
  {
    name: 'jdbc',
    extensions: [],
    isDatabase: true,
    load: async () => (await import('./jdbc/source.js')).jdbcSource,
  },
  {
    name: 'json',
    extensions: ['.json', '.jsonl', '.ndjson'],
    load: async () => (await import('./json/source.js')).jsonSource,
  },
  {
    name: 'parquet',
    extensions: ['.parquet', '.parq', '.pq'],
    load: async () => (await import('./parquet/source.js')).parquetSource,
  },
  {
    name: 'orc',
    extensions: ['.orc'],
    load: async () => (await import('./orc/source.js')).orcSource,
  },
  {
    name: 'text',
    extensions: ['.txt', '.log'],
    load: async () => (await import('./text/source.js')).textSource,
  },
  {
    name: 'binaryFile',
    extensions: [],
    load: async () => (await import('./binary-file/source.js')).binaryFileSource,
  },
  {
    name: 'arrow',
    extensions: ['.arrow', '.arrows', '.feather', '.ipc'],
    load: async () => (await import('./arrow/source.js')).arrowSource,
  },
  {
    name: 'libsvm',
    extensions: ['.libsvm', '.svm'],
    load: async () => (await import('./libsvm/source.js')).libsvmSource,
  },
];

const names = formats.map(({ name }) => name);
const UNSUPPORTED_FORMATS = ['avro', 'xml'];
const COMPRESSION_SUFFIX = /\.(gz|bz2|zst|xz|lz4|snappy|deflate)$/;

function findFormat(name: string): Format | undefined {
  return formats.find((format) => format.name.toLowerCase() === name.toLowerCase());
}

export function isKnownFormat(name: string): boolean {
  return findFormat(name) !== undefined;
}

/** Needs no source to be loaded or even registered, as when a table of one is described or dropped. */
export function isFileFormat(name: string): boolean {
  const format = findFormat(name);
  return format !== undefined && !format.isDatabase;
}

/** The `format` of the tables of every source that a user has registered. Their code travels with the scan. */
export const REGISTERED_FORMAT = 'registered source';

/** What reads the splits of a table of this `format`. */
export async function loadReader(format: string): Promise<Pick<DataSource, 'read' | 'readSifted'>> {
  return format === REGISTERED_FORMAT ? import('./registered/read.js') : loadDataSource(format);
}

/** A built-in source. `others` are suggested too when there is none of that name. */
export async function loadDataSource(format: string, others: readonly string[] = []): Promise<DataSource> {
  const found = findFormat(format);
  if (found) return found.load();
  const known = `The formats are ${[...names, ...others].join(', ')}.`;
  if (UNSUPPORTED_FORMATS.includes(format.toLowerCase())) throw unsupported(`the ${format} format`, known);
  throw new SparkError(
    'DATA_SOURCE_NOT_FOUND',
    `There is no data source \`${format}\`.${didYouMean(format, [...names, ...others]) || ` ${known}`}`,
  );
}

/** The format of a file, or of all the files of a folder or glob, going by the ends of their names. */
export async function formatOfPath(path: string): Promise<string> {
  const files = filesIn(await listPaths([path]));
  const found = new Set<string>();
  const spelledOut = names.map((name) => `${name}.\`${path}\``).join(' or ');
  const undecided = (why: string): SparkError =>
    new SparkError('DATA_SOURCE_NOT_FOUND', `Cannot tell the format of ${path}: ${why}`);
  for (const file of files) {
    const extension = extname(file.path.toLowerCase().replace(COMPRESSION_SUFFIX, ''));
    const format = formats.find(({ extensions }) => extensions.includes(extension));
    if (format) found.add(format.name);
    else if (files.length > 1) throw undecided(`it includes ${file.path}. Use a glob such as *.csv.`);
    else if (UNSUPPORTED_FORMATS.includes(extension.slice(1))) return extension.slice(1);
    else throw undecided(`its extension is not a known one. Name the format, as in ${spelledOut}.`);
  }
  if (found.size === 0) throw undecided('it holds no data files.');
  if (found.size > 1)
    throw undecided(`it mixes ${[...found].join(' and ')} files. Use a glob such as *.csv.`);
  return [...found][0];
}
