import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedPages } from '../../scripts/docs/pages.js';

test('the generated pages are current; `npm run docs` renews them', async () => {
  for await (const [path, text] of generatedPages()) expect(readFileSync(path, 'utf8'), path).toBe(text);
});
