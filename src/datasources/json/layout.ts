import type { DataFile } from '../../common/files.js';
import { readTextStart } from '../../common/text-files.js';
import { parseText } from '../../functions/json/syntax.js';
import type { JsonSettings } from './options.js';

/**
 * Where a file's records lie: one on each line; in the one document that `multiLine` reads; or in any number of
 * documents, laid out in any way. The records of a document are the elements of an array, or else itself.
 */
export type Layout = 'lines' | 'document' | 'documents';

const SAMPLE_BYTES = 64 * 1024;
const SAMPLE_LINES = 20;

export function layoutOf(file: DataFile, settings: JsonSettings): Layout {
  if (settings.multiLine) return 'document';
  if (!settings.detect || settings.multiLine === false || settings.lineSep !== undefined) return 'lines';
  const text = new TextDecoder().decode(readTextStart(file, settings.encoding, SAMPLE_BYTES).bytes);
  const lines = text.trim().split(/[\r\n]\s*/, SAMPLE_LINES);
  if (!/^[[{]/.test(lines[0])) return 'lines';
  const isRecord = (line: string): boolean => {
    const { json, stop } = parseText(line, settings);
    return /^[[{]/.test(line) && json !== undefined && stop === line.length;
  };
  // Half is enough, so that a damaged line does not change how the rest is read.
  return lines.filter(isRecord).length * 2 >= lines.length ? 'lines' : 'documents';
}
