import fc from 'fast-check';
import { expect, it } from 'vitest';
import { castAddsNulls, implementCast } from '../../src/functions/cast/implement.js';
import { isLosslessCast } from '../../src/functions/cast/resolve.js';
import { BIGINT, decimalType, DOUBLE, FLOAT, INT, SMALLINT, TINYINT } from '../../src/types/data-type.js';
import { toExact } from '../../src/types/exact.js';
import { bitsOf } from '../../src/types/integer.js';

const runs = { seed: 1, numRuns: 3000 };

const decimals = fc
  .oneof(fc.integer({ min: 1, max: 18 }), fc.integer({ min: 1, max: 38 }))
  .chain((precision) => fc.nat(precision).map((scale) => decimalType(precision, scale)));
const exactTypes = fc.oneof(fc.constantFrom(TINYINT, SMALLINT, INT, BIGINT), decimals);

/** Values of every length, each of which has a successor in the type. */
function valuesOf(type) {
  const end = type.kind === 'decimal' ? 10n ** BigInt(type.precision) : 2n ** BigInt(bitsOf(type) - 1);
  return fc.nat(38).chain((digits) => {
    const bound = 10n ** BigInt(digits) < end ? 10n ** BigInt(digits) : end - 1n;
    return fc.bigInt(-bound, bound - 1n).map(toExact);
  });
}

const casts = fc
  .record({
    from: exactTypes,
    to: fc.oneof(exactTypes, decimals, fc.constantFrom(FLOAT, DOUBLE)),
    mode: fc.constantFrom('legacy', 'try'),
    timeZone: fc.constant('UTC'),
  })
  .chain((cast) => fc.tuple(fc.constant(cast), valuesOf(cast.from)));

it('gives the same value inline', () => {
  fc.assert(
    fc.property(casts, ([cast, value]) => {
      const { evaluate, inline } = implementCast(cast);
      const source = inline?.({ args: ['a'], exact: () => 'evaluate(a)' });
      fc.pre(source !== undefined);
      expect(new Function('a', 'evaluate', `return ${source}`)(value, evaluate)).toBe(evaluate(value));
    }),
    runs,
  );
});

it('gives null only where it says that it can', () => {
  fc.assert(
    fc.property(casts, ([cast, value]) => {
      fc.pre(!castAddsNulls(cast));
      expect(implementCast(cast).evaluate(value)).not.toBeNull();
    }),
    runs,
  );
});

it('keeps neighbours apart and in order where it is lossless', () => {
  fc.assert(
    fc.property(casts, ([cast, value]) => {
      fc.pre(isLosslessCast(cast.from, cast.to));
      const { evaluate } = implementCast({ ...cast, mode: 'ansi' });
      expect(evaluate(value)).toBeLessThan(evaluate(toExact(BigInt(value) + 1n)));
    }),
    runs,
  );
});
