import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { follow } from '../../../src/rdd/closures/modules/loading.js';
import { packageIn, relocated } from '../../../src/rdd/closures/modules/relocation.js';

const require = createRequire(import.meta.url);
const here = require.resolve('picomatch');

it.each([
  '/another/host/node_modules/picomatch/index.js',
  '/another/host/node_modules/outer/node_modules/picomatch/index.js',
  '/another/host/node_modules/.pnpm/picomatch@4.0.0/node_modules/picomatch/index.js',
])('finds %s among the packages of this process', (path) => {
  expect(follow([path, 'isMatch'])).toBe(require('picomatch').isMatch);
  expect(relocated(pathToFileURL(path).href)).toBe(pathToFileURL(here).href);
});

it('names the package that is missing', () => {
  expect(() => follow(['/another/host/node_modules/@acme/absent/lib/a.js'])).toThrow(
    /CANNOT_LOAD_MODULE.*of the package @acme\/absent,/,
  );
});

it('tells packages from other modules', () => {
  expect(['lodash/fp', '@a/b/c'].map(packageIn)).toEqual(['lodash', '@a/b']);
  expect(['./a.js', '/a.js', 'node:fs', 'file:///a.js', '#own'].filter(packageIn)).toEqual([]);
});
