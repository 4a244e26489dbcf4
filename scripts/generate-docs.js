// `npm run docs`: writes the pages and the wrappers of functions that are made from declarations in the source.
import { writeFileSync } from 'node:fs';
import { generatedPages } from './docs/pages.js';

for await (const [path, text] of generatedPages()) writeFileSync(path, text);
