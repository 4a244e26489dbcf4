import { existsSync } from 'node:fs';
import { listFiles, localPath, type DataFile } from '../../../common/files.js';

/** The files of each path in turn. A single string may be a list with commas between the paths. */
export async function listInputs(paths: string | readonly string[]): Promise<DataFile[]> {
  const separate = typeof paths === 'string' ? splitAtCommas(paths) : paths;
  return (await Promise.all(separate.map((path) => listFiles([path], 'refuse')))).flat();
}

/** A comma is no separator in the name of something that exists, nor in a glob's `{a,b}`. */
function splitAtCommas(list: string): string[] {
  if (existsSync(localPath(list))) return [list];
  const paths = [''];
  let depth = 0;
  for (const character of list) {
    if (character === '{') depth++;
    else if (character === '}' && depth > 0) depth--;
    if (character === ',' && depth === 0) paths.push('');
    else paths[paths.length - 1] += character;
  }
  return paths;
}
