import { describe, expect, test } from 'vitest';
import { builtins } from '../../src/functions/builtin/index.js';
import { scalar } from '../../src/functions/define.js';
import { int, nullable, string, variadic } from '../../src/functions/parameters.js';
import { allFunctions, findFunction } from '../../src/functions/registry.js';
import { literal } from '../../src/plan/build.js';
import { INT, STRING } from '../../src/types/data-type.js';
import { resolveSql, siteOf } from './support.js';

describe('the registry', () => {
  test('gives each name, in lower case, to one function', () => {
    const names = builtins.flatMap(({ name, aliases }) => [name, ...aliases]);
    expect(names).toEqual([...new Set(names.map((name) => name.toLowerCase()))]);
  });

  test('has a summary and an example for every function', () => {
    const bare = allFunctions().filter(({ summary, examples }) => !summary || !Object.keys(examples).length);
    expect(bare).toEqual([]);
  });

  test('finds aliases in any case, and nothing that SQL has no name for', () => {
    expect(findFunction('SubStr')?.name).toBe('substring');
    for (const name of ['decimal_average', '__proto__', 'constructor'])
      expect(findFunction(name)).toBeUndefined();
  });
});

test.each([
  ['lenght(string)', /UNRESOLVED_ROUTINE.*Did you mean `length`/],
  ['substring(string)', /WRONG_NUM_ARGS.*takes 2 to 3 arguments, but the call has 1/],
  ['coalesce()', /takes at least 1 argument,/],
  ['trim()', /takes 1 or 2 arguments/],
  ['repeat(string, date)', /UNEXPECTED_INPUT_TYPE.*Argument 2 of `repeat` must be INT, but it is DATE/],
  ['round(double, int)', /NON_FOLDABLE_INPUT.*Argument 2/],
  ['int + boolean', /BINARY_OP_DIFF_TYPES.*`\+` does not apply to INT and BOOLEAN/],
  ['coalesce(int, date)', /DATA_DIFF_TYPES.*INT and DATE/],
  ['extract(yaer FROM date)', /INVALID_EXTRACT_FIELD.*`year`/],
])('%s is refused with its position', (text, message) => {
  expect(() => resolveSql(text)).toThrow(message);
  expect(() => resolveSql(text)).toThrow(/Line 1, column/);
});

test('a body sees nulls only in its nullable parameters', () => {
  const joinPresent = scalar({
    name: 'join_present',
    args: [string, variadic(nullable(int))],
    returns: string,
    summary: '',
    examples: {},
    apply: (separator, ...parts) => parts.filter((part) => part !== null).join(separator),
  });
  const site = siteOf();
  const call = joinPresent.resolve([literal('-', STRING), literal(null, INT)], site);
  expect(call).toMatchObject({ strict: false, nullWith: [0] });
  const bound = {
    ...site,
    name: 'join_present',
    argTypes: [STRING, INT, INT, INT],
    constants: [],
    dataType: STRING,
  };
  const { evaluate } = joinPresent.implement(bound);
  expect([evaluate('-', 1, null, 2), evaluate(null, 1, 2, 3)]).toEqual(['1-2', null]);
});

describe('what the optimizer is given', () => {
  test.each(['tinyint = 5', 'int < 7L', 'int >= 2.00', '`decimal(9,2)` <= 24', '`decimal(9,2)` = 0.050'])(
    'the column of %s stays uncast',
    (text) => expect(resolveSql(text)).toMatchObject({ left: { kind: 'Attribute' } }),
  );

  test.each(['tinyint = 128', 'int < 2.5', '`decimal(9,2)` = 0.055', '`decimal(3,2)` < 10', 'bigint = 1D'])(
    'the column of %s is cast, since its type lacks that value',
    (text) => expect(resolveSql(text)).toMatchObject({ left: { kind: 'Cast' } }),
  );

  test('IN keeps the column uncast only if its type has every value', () => {
    expect(resolveSql('tinyint IN (1, 2, NULL)')).toMatchObject({ child: { kind: 'Attribute' } });
    expect(resolveSql('tinyint IN (1, 257)')).toMatchObject({ child: { kind: 'Cast' } });
  });

  test('avg is made of the accumulators of sum and count', () => {
    const [total, rows] = ['sum', 'count'].map((name) => resolveSql(`${name}(\`decimal(15,2)\`)`));
    expect(resolveSql('avg(`decimal(15,2)`)').args.slice(0, 2)).toEqual([total, rows]);
  });

  test('counting a literal counts rows', () => {
    expect(resolveSql('count(1)').args).toEqual([]);
    expect(resolveSql('count(NULL)').args).toHaveLength(1);
  });
});
