import { INT, isIntegral } from '../../../types/data-type.js';
import { subtractExact, toExact, type Exact } from '../../../types/exact.js';
import { matchOperands } from '../../arithmetic/operands.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { firstType, scalar } from '../../define.js';
import { infix } from '../../display.js';
import { integral } from '../../parameters.js';

const WORD = 2 ** 32;

/** Applies a 32-bit operation to both words of two 64-bit integers. */
function onBothWords(a: Exact, b: Exact, operation: (a: number, b: number) => number): Exact {
  const high = operation(highWord(a), highWord(b));
  const low = operation(lowWord(a), lowWord(b)) >>> 0;
  const result = high * WORD + low;
  return Number.isSafeInteger(result) ? result : toExact((BigInt(high) << 32n) + BigInt(low));
}

function highWord(value: Exact): number {
  return typeof value === 'number' ? Math.floor(value / WORD) : Number(value >> 32n);
}

function lowWord(value: Exact): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

function bitwise(
  name: string,
  operation: (a: number, b: number) => number,
  about: Pick<FunctionDeclaration, 'summary' | 'examples'>,
): FunctionDeclaration {
  return scalar({
    name,
    args: [integral, integral],
    returns: firstType,
    ...about,
    display: infix(name),
    coerce: (args, site) => matchOperands(args, site, name, { takes: isIntegral, forNulls: INT }),
    prepare: ({ dataType }) => ({
      apply: (a, b) => onBothWords(a, b, operation),
      inline: ({ args }) => (dataType.kind === 'bigint' ? undefined : args.join(` ${name} `)),
    }),
  });
}

export const bitAnd = bitwise('&', (a, b) => a & b, {
  summary: 'The bits that are set in both integers.',
  examples: { '12 & 10': '8' },
});

export const bitOr = bitwise('|', (a, b) => a | b, {
  summary: 'The bits that are set in either integer.',
  examples: { '12 | 10': '14' },
});

export const bitXor = bitwise('^', (a, b) => a ^ b, {
  summary: 'The bits that are set in just one of two integers.',
  examples: { '12 ^ 10': '6' },
});

export const bitNot = scalar({
  name: '~',
  args: [integral],
  returns: firstType,
  summary: 'Flips every bit of an integer.',
  examples: { '~12': '-13' },
  display: (_, [operand]) => `~${operand}`,
  apply: (value) => subtractExact(-1, value),
});
