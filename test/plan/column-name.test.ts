import { expect, test } from 'vitest';
import { parseColumnName } from '../../src/plan/column-name.js';

test.each([
  ['a.b c', ['a', 'b c']],
  ['`a.b`.c', ['a.b', 'c']],
  ['`a``b`.``', ['a`b', '']],
  ['t.*', ['t', '*']],
  ['', ['']],
])('%j', (text, parts) => {
  expect(parseColumnName(text)).toEqual(parts);
});

test.each(['a.', '.a', 'a..b', 'a`b', '`a`b', '`a'])('%j is not a name', (text) => {
  expect(() => parseColumnName(text)).toThrow('INVALID_ATTRIBUTE_NAME_SYNTAX');
});
