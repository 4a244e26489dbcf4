import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveFunction } from '../../src/functions/registry.js';
import { javaRegex } from '../../src/functions/text/java-regex.js';
import { attribute, literal } from '../../src/plan/build.js';
import { STRING } from '../../src/types/data-type.js';
import { implementationOf, resolveSql, siteOf } from './support.js';

const seeded = { seed: 17, numRuns: 1000 };
const stringsOf = (maxLength, ...units) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const texts = stringsOf(10, 'a', 'a', 'b', ' ', 'é', '😀', '%', '\n');

/** What each form of a call gives. The bytes forms see the text in the middle of a longer buffer. */
function results(call, text, ...rest) {
  const { evaluate, onBytes, slice } = implementationOf(call);
  const data = Buffer.from(`a ${text} a`);
  const span = [data, 2, data.length - 2];
  if (onBytes) return [evaluate(text, ...rest), onBytes(...span, ...rest)];
  const bounds = new Int32Array(2);
  slice(bounds, ...span, ...rest);
  return [evaluate(text, ...rest), data.toString('utf8', bounds[0], bounds[1])];
}

function expectMatch(name, text, pattern, expected) {
  const column = attribute('column', STRING, false);
  for (const second of [literal(pattern, STRING), column]) {
    const call = resolveFunction(name, [column, second], siteOf());
    expect(results(call, text, pattern)).toEqual([expected, expected]);
  }
}

test('LIKE agrees with a regular expression', () => {
  const patterns = stringsOf(6, 'a', 'a', 'b', 'é', '😀', '%', '%', '_', '\\%');
  fc.assert(
    fc.property(texts, patterns, (text, pattern) => {
      const source = pattern.replace(/\\%|%|_/g, (part) => ({ '%': '.*', _: '.' })[part] ?? '%');
      expectMatch('like', text, pattern, new RegExp(`^${source}$`, 'su').test(text));
    }),
    { ...seeded, numRuns: 3000 },
  );
});

test('LIKE does not backtrack, and finds segments longer than its longest skip', () => {
  expectMatch('like', 'a'.repeat(5000), `${'%a_'.repeat(200)}%b%`, false);
  expectMatch('like', `${'x'.repeat(700)}${'ab'.repeat(256)}x`, `%${'ab'.repeat(256)}%`, true);
});

test('a pattern that differs from row to row is compiled again', () => {
  const { evaluate } = implementationOf(resolveSql('string LIKE string'));
  expect(['a%', 'a%', 'b%', '', '_b'].map((pattern) => evaluate('ab', pattern))).toEqual([
    true,
    true,
    false,
    false,
    true,
  ]);
});

test.each([
  ['startswith', 'startsWith'],
  ['endswith', 'endsWith'],
  ['contains', 'includes'],
])('%s agrees with %s', (name, method) => {
  fc.assert(
    fc.property(texts, stringsOf(3, 'a', 'b', 'é', '%'), (text, part) =>
      expectMatch(name, text, part, text[method](part)),
    ),
    seeded,
  );
});

test('substring counts characters', () => {
  const call = resolveSql('substring(string, int, int)');
  const offsets = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.constantFrom(2 ** 31 - 1, -(2 ** 31)));
  fc.assert(
    fc.property(texts, offsets, offsets, (text, position, length) => {
      const characters = [...text];
      const first = position > 0 ? position - 1 : position < 0 ? characters.length + position : 0;
      const expected = characters.filter((_, i) => i >= first && i < first + length).join('');
      expect(results(call, text, position, length)).toEqual([expected, expected]);
    }),
    seeded,
  );
});

test.each([
  ['length', (text) => [...text].length],
  ['trim', (text) => text.replace(/^ +| +$/g, '')],
  ['ltrim', (text) => text.replace(/^ +/, '')],
  ['rtrim', (text) => text.replace(/ +$/, '')],
])('%s works on bytes', (name, model) => {
  const call = resolveSql(`${name}(string)`);
  fc.assert(
    fc.property(texts, (text) => void expect(results(call, text)).toEqual([model(text), model(text)])),
    seeded,
  );
});

/** Where each occurrence starts, overlapping ones too. */
const occurrences = (text, part) => [...Array(text.length).keys()].filter((at) => text.startsWith(part, at));

test.each([
  ['split_part', (text, part, n) => text.split(part).at(n > 0 ? n - 1 : n) ?? ''],
  [
    'substring_index',
    (text, part, n) => {
      const at = occurrences(text, part).at(n > 0 ? n - 1 : n);
      return at === undefined ? text : n > 0 ? text.slice(0, at) : text.slice(at + part.length);
    },
  ],
])('%s stays within its own bytes', (name, model) => {
  const call = resolveSql(`${name}(string, string, int)`);
  const parts = fc.constantFrom('a', ' ', 'a ', ' a', 'aa', 'é');
  fc.assert(
    fc.property(texts, parts, fc.constantFrom(-3, -2, -1, 1, 2, 3), (text, part, n) => {
      const expected = model(text, part, n);
      expect(results(call, text, part, n)).toEqual([expected, expected]);
    }),
    seeded,
  );
});

test.each([
  ['\\Ga', /\\G/],
  ['(a)?\\1', /a group that may not have matched/],
  ['(?:(a)|b)\\1', /a group that may not have matched/],
  ['(a)(?i)\\1', /ignores case/],
  ['(?<=a++)b', /within a lookbehind/],
  ['\\p{InTamil}', /block Tamil/],
  ['('.repeat(5000), /nesting/],
  ['['.repeat(5000), /nesting/],
])('a pattern that JavaScript would match differently is refused (%#)', (pattern, message) => {
  expect(() => javaRegex(pattern)).toThrow(message);
  expect(() => javaRegex(pattern)).toThrow(/^\[UNSUPPORTED_FEATURE/);
});
