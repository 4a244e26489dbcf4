import { expect, it } from 'vitest';
import { anyText, flag } from '../../src/common/config.js';
import { readOptions } from '../../src/common/options.js';

const names = { aliases: { delimiter: 'sep' }, unsupported: ['comment'] };
const read = (given) => readOptions('csv', { header: flag, sep: anyText }, given, names);

it('parses options under their declared names', () => {
  expect(read({ HEADER: 'True', Delimiter: ';' })).toEqual({ header: true, sep: ';' });
});

it.each([
  [{ heder: 'true' }, /no option `heder`. Did you mean `header`/],
  [{ header: 'yes' }, /Use true or false/],
  [{ comment: '#' }, /does not support the option `comment`/],
  [{ pathglobfilter: '*' }, /applies only to the reading of files/],
  [{ sep: ',', delimiter: ';' }, /given twice/],
  [JSON.parse('{"__proto__":"x"}'), /no option `__proto__`/],
])('refuses %j', (given, message) => {
  expect(() => read(given)).toThrow(message);
});
