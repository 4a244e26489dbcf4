import { extname } from 'node:path';
import { UsageError } from '../../exit.js';

export const FORMATS = ['table', 'csv', 'json', 'markdown'] as const;

export type Format = (typeof FORMATS)[number];

const BY_EXTENSION = new Map<string, Format>([
  ['', 'table'],
  ['.txt', 'table'],
  ['.csv', 'csv'],
  ['.json', 'json'],
  ['.jsonl', 'json'],
  ['.ndjson', 'json'],
  ['.md', 'markdown'],
  ['.markdown', 'markdown'],
]);

export function formatOfFile(path: string): Format {
  const format = BY_EXTENSION.get(extname(path).toLowerCase());
  if (format) return format;
  throw new UsageError(
    `The name ${path} tells no format. End it in .csv, .json, .md or .txt, or add --format. ` +
      'For other formats, such as Parquet, use INSERT OVERWRITE DIRECTORY.',
  );
}
