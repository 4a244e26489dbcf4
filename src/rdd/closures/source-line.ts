/** Turns the places in a stack trace into places in the user's sources. */
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { knownScripts, type Script } from './code/inspector.js';
import { pathOf } from './modules/loading.js';

/** Ends the file name of a copied function whose lines and columns have yet to go through a source map. */
export const GENERATED = '?generated';

const FRAME = /^(\s+at (?:async )?(?:.*? \()?)(.+?):(\d+):(\d+)(\)?)$/gm;
/** What is left of this module's path is the folder of the package's code, in the sources or in a bundle. */
const OWN_PLACE = /(?:rdd[\\/]closures[\\/]|chunks[\\/])?[^\\/]*$/;
const MOST_CHARACTERS = 160;

interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

const sourceMaps = new WeakMap<Script, { map: SourceMap; base: URL } | undefined>();

function readSourceMap({ url, sourceMapUrl }: Script): { map: SourceMap; base: URL } | undefined {
  try {
    const file = pathToFileURL(pathOf(url));
    const isInline = sourceMapUrl!.startsWith('data:');
    const base = isInline ? file : new URL(sourceMapUrl!, file);
    const json = isInline ? Buffer.from(sourceMapUrl!.split(',')[1], 'base64') : readFileSync(base);
    return { map: new SourceMap(JSON.parse(json.toString()) as SourceMapPayload), base };
  } catch {
    return undefined;
  }
}

function originalPlace(file: string, line: number, column: number): Place {
  const place = { path: pathOf(file), line, column };
  if (!file.endsWith(GENERATED)) return place;
  const script = knownScripts().findLast(({ url, sourceMapUrl }) => sourceMapUrl && url + GENERATED === file);
  if (script && !sourceMaps.has(script)) sourceMaps.set(script, readSourceMap(script));
  const found = script && sourceMaps.get(script);
  const entry = found?.map.findEntry(line - 1, column - 1);
  if (!found || !entry || !('originalSource' in entry)) return place;
  const source = isAbsolute(entry.originalSource)
    ? pathToFileURL(entry.originalSource)
    : new URL(entry.originalSource, found.base);
  const path = source.protocol === 'file:' ? fileURLToPath(source) : source.href;
  return { path, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

/** The stack of an error from a worker, with the frames of copied functions at their places in the user's sources. */
export function originalStack(stack: string): string {
  return stack.replace(
    FRAME,
    (frame, start: string, file: string, row: string, offset: string, end: string) => {
      // An executor process passes the stack on to the driver, which has the source maps.
      if (!file.endsWith(GENERATED) || knownScripts().length === 0) return frame;
      const { path, line, column } = originalPlace(file, Number(row), Number(offset));
      return `${start}${path}:${line}:${column}${end}`;
    },
  );
}

function textAt({ path, line, column }: Place): string {
  try {
    const text = readFileSync(path, 'utf8').split('\n', line)[line - 1] ?? '';
    const start = text.length > MOST_CHARACTERS ? Math.max(0, column - MOST_CHARACTERS / 2) : 0;
    return text.slice(start, start + MOST_CHARACTERS).trim();
  } catch {
    return '';
  }
}

/** The user's place in the stack of an error that a task threw: `path:line`, then the line's text if it can be read. */
export function userLineOf(stack: string): string | undefined {
  const ownFolder = fileURLToPath(import.meta.url).replace(OWN_PLACE, '');
  // With source maps on, the frames of the bundle name its sources.
  const ownFolders = [ownFolder, ownFolder.replace(/dist([\\/])$/, 'src$1')];
  for (const [, , file, line, column] of stack.matchAll(FRAME)) {
    if (!file.startsWith('file:') && !isAbsolute(file)) continue;
    const place = originalPlace(file, Number(line), Number(column));
    if (/[\\/]node_modules[\\/]/.test(place.path) || ownFolders.some((own) => place.path.startsWith(own)))
      continue;
    return `${place.path}:${place.line}\n${textAt(place)}`.trimEnd();
  }
  return undefined;
}
