import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SparkError } from '../../src/common/errors.js';
import { implementCast } from '../../src/functions/cast/implement.js';
import { roundDouble } from '../../src/functions/arithmetic/rounding.js';
import { toExact } from '../../src/types/exact.js';
import { implementationOf, resolveSql } from './support.js';

const seeded = { seed: 41, numRuns: 300 };
const BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const ten = (power) => 10n ** BigInt(power);
const abs = (value) => (value < 0n ? -value : value);

/** Values of every size, and those at which a representation or the type ends. */
function valuesOf(type) {
  const max = type.kind === 'decimal' ? ten(type.precision) - 1n : 2n ** BigInt(BITS[type.kind] - 1) - 1n;
  const min = type.kind === 'decimal' ? -max : -max - 1n;
  return fc
    .oneof(
      fc.constantFrom(0n, 1n, -1n, min, max, 2n ** 53n, 1n - 2n ** 53n),
      fc.integer({ min: 1, max: 127 }).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits))),
    )
    .map((value) => (value < min || value > max ? value % max : value));
}

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof SparkError) return 'error';
    throw error;
  }
}

/** Checks the evaluator and the inline form of a call on columns against `model`, which works on BigInts. */
function check(text, ansi, model) {
  const call = resolveSql(text, ansi);
  const { evaluate, inline } = implementationOf(call);
  const names = ['a', 'b'].slice(0, call.args.length);
  const source = inline?.({ args: names, exact: () => `exact(${names})`, temporary: () => 't' });
  const forms = [evaluate];
  if (source) forms.push(new Function('exact', `let t; return (${names}) => ${source};`)(evaluate));
  const types = call.args.map((arg) => (arg.child ?? arg).dataType);
  const casts = call.args.map((arg) =>
    arg.kind === 'Cast'
      ? implementCast({ ...arg, from: arg.child.dataType, to: arg.dataType }).evaluate
      : (value) => value,
  );
  fc.assert(
    fc.property(fc.tuple(...types.map(valuesOf)), (values) => {
      const expected = model(values, types, call.dataType);
      const args = values.map((value, i) => casts[i](toExact(value)));
      for (const form of forms) {
        expect(outcome(() => form(...args))).toBe(
          typeof expected === 'bigint' ? toExact(expected) : expected,
        );
      }
      if (expected === null) expect(call.addsNulls).toBe(true);
    }),
    seeded,
  );
}

const ON_INTEGERS = {
  'X + X': (a, b) => a + b,
  'X - X': (a, b) => a - b,
  'X * X': (a, b) => a * b,
  'X % X': (a, b) => (b === 0n ? undefined : a % b),
  'X div X': (a, b) => (b === 0n ? undefined : a / b),
  'X & X': (a, b) => a & b,
  'X | X': (a, b) => a | b,
  'X ^ X': (a, b) => a ^ b,
  '~X': (a) => ~a,
  '-X': (a) => -a,
  'abs(X)': abs,
};

/** The exact result for the fractions a / x and b / y, as a numerator and a denominator. */
const ON_FRACTIONS = {
  '+': (a, x, b, y) => [a * y + b * x, x * y],
  '-': (a, x, b, y) => [a * y - b * x, x * y],
  '*': (a, x, b, y) => [a * b, x * y],
  '/': (a, x, b, y) => [a * y, b * x],
  '%': (a, x, b, y) => (b === 0n ? [0n, 0n] : [(a * y) % (b * x), x * y]),
};

const DECIMAL_PAIRS = [
  ['decimal(4,2)', 'decimal(3,0)'],
  ['decimal(7,1)', 'decimal(7,5)'],
  ['decimal(15,2)', 'decimal(15,2)'],
  ['decimal(32,4)', 'decimal(16,2)'],
  ['decimal(38,0)', 'decimal(38,0)'],
  ['decimal(38,38)', 'decimal(38,0)'],
  ['decimal(38,18)', 'decimal(38,18)'],
  ['int', 'decimal(20,10)'],
  ['decimal(10,3)', 'bigint'],
];

describe.each([true, false])('with ANSI mode %s', (ansi) => {
  const failure = ansi ? 'error' : null;

  test.each(Object.entries(ON_INTEGERS))('%s on integers', (text, operation) => {
    for (const kind of Object.keys(BITS)) {
      check(text.replaceAll('X', kind), ansi, (values, _, result) => {
        const exact = operation(...values);
        if (exact === undefined) return failure;
        const wrapped = BigInt.asIntN(BITS[result.kind], exact);
        return wrapped === exact || !ansi ? wrapped : 'error';
      });
    }
  });

  test.each(Object.entries(ON_FRACTIONS))('%s on decimals', (operator, operation) => {
    for (const [left, right] of DECIMAL_PAIRS) {
      check(`\`${left}\` ${operator} \`${right}\``, ansi, ([a, b], types, { precision, scale }) => {
        const [numerator, denominator] = operation(a, ten(types[0].scale ?? 0), b, ten(types[1].scale ?? 0));
        if (denominator === 0n) return failure;
        const size = (2n * abs(numerator) * ten(scale) + abs(denominator)) / (2n * abs(denominator));
        if (size >= ten(precision)) return failure;
        return numerator < 0n === denominator < 0n ? size : -size;
      });
    }
  });
});

test('a double rounds as its printed digits do', () => {
  const thousandths = fc.bigInt(0n, ten(14));
  fc.assert(
    fc.property(thousandths, fc.integer({ min: -2, max: 2 }), fc.constantFrom(1, -1), (n, digits, sign) => {
      const unit = ten(3 - digits);
      const expected = sign * Number(`${(n + unit / 2n) / unit}e${-digits}`) + 0;
      expect(roundDouble(sign * Number(`${n}e-3`), digits)).toBe(expected);
    }),
    { ...seeded, numRuns: 3000 },
  );
});
