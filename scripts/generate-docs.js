// `npm run docs`: writes the pages that are made from declarations in the source.
import { writeFileSync } from 'node:fs';
import { generatedPages } from './docs/pages.js';

for (const [path, text] of await generatedPages()) writeFileSync(path, text);
