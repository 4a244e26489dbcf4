import { format, resolveConfig } from 'prettier';
import { configurationPage } from './configuration.js';
import { functionsPage } from './functions.js';

const pages = { 'docs/configuration.md': configurationPage, 'docs/functions.md': functionsPage };
const NOTICE =
  '<!-- Made by `npm run docs` from declarations in the source. Change those, not this page. -->';

/** Pairs of a path and the text that belongs there. */
export function generatedPages() {
  return Promise.all(
    Object.entries(pages).map(async ([path, page]) => [
      path,
      await format(`${NOTICE}\n\n${await page()}`, { ...(await resolveConfig(path)), filepath: path }),
    ]),
  );
}
