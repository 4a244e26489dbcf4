import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { configurationPage } from './configuration.js';
import { functionsPage } from './functions.js';
import { wrapperSources } from './wrappers/source.js';

const PAGE_NOTICE =
  '<!-- Made by `npm run docs` from declarations in the source. Change those, not this page. -->';
const SOURCE_NOTICE =
  '// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.';

const NAMES_START = '<!-- Made by `npm run docs`, down to the next such comment. -->';
const NAMES_END = '<!-- End of what `npm run docs` makes. -->';

async function formatted(path, text) {
  return [path, await format(text, { ...(await resolveConfig(path)), filepath: path })];
}

/** Pairs of a path and the text that belongs there. */
export async function* generatedPages() {
  yield formatted('docs/configuration.md', `${PAGE_NOTICE}\n\n${configurationPage()}`);
  yield formatted('docs/functions.md', `${PAGE_NOTICE}\n\n${functionsPage()}`);
  for (const [path, source] of wrapperSources()) yield formatted(path, `${SOURCE_NOTICE}\n${source}`);
  // This loads the wrappers, so it waits until they are written.
  const { namesSection } = await import('./pyspark-names.js');
  const page = readFileSync('docs/compatibility.md', 'utf8');
  const [before, after] = [page.split(NAMES_START)[0], page.split(NAMES_END)[1]];
  if (after === undefined) throw new Error(`docs/compatibility.md has lost the line ${NAMES_END}`);
  yield formatted(
    'docs/compatibility.md',
    `${before}${NAMES_START}\n\n${namesSection()}\n\n${NAMES_END}${after}`,
  );
}
