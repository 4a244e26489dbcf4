import { BIGINT } from '../../../types/data-type.js';
import { roundDouble, roundExact, roundedType } from '../../arithmetic/rounding.js';
import { ofDouble } from '../../arithmetic/numbers.js';
import { scaleOf } from '../../arithmetic/range.js';
import { castTo } from '../../cast/resolve.js';
import { saturateToLong } from '../../cast/to-integer.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, firstType, overload, scalar, type Documented } from '../../define.js';
import { asCall } from '../../display.js';
import { notConstant } from '../../mismatch.js';
import {
  bigint,
  constant,
  decimal,
  double,
  exactly,
  floating,
  int,
  integral,
  optional,
} from '../../parameters.js';
import { constantOf } from '../../signature.js';

const digits = constant(optional(int, 0));

function nearest(rounding: 'halfUp' | 'halfEven', about: Documented): FunctionDeclaration {
  return scalar({
    ...about,
    nullableInSchema: true,
    overloads: [
      overload({
        args: [floating, digits],
        returns: firstType,
        prepare: ({ dataType }) => ({
          apply:
            dataType.kind === 'double'
              ? (value, places) => roundDouble(value, places, rounding)
              : (value, places) => Math.fround(roundDouble(value, places, rounding)),
        }),
      }),
      overload({
        args: [exactly(integral), digits],
        returns: firstType,
        prepare: (call) => roundExact(call, rounding),
      }),
      overload({
        args: [exactly(decimal), digits],
        returns: roundedType,
        prepare: (call) => roundExact(call, rounding),
      }),
    ],
  });
}

export const round = nearest('halfUp', {
  name: 'round',
  summary: 'Rounds to `digits` places, 0 unless given; a tie goes away from zero. Negative places are tens.',
  examples: { 'round(2.5)': '3', 'round(1.005D, 2)': '1.01', 'round(1250, -2)': '1300' },
});

export const bround = nearest('halfEven', {
  name: 'bround',
  summary: 'Like `round`, but a tie goes to the even digit.',
  examples: { 'bround(4.5)': '4', 'bround(0.135D, 2)': '0.14', 'bround(1250, -2)': '1200' },
});

function toNearestEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export const rint = ofDouble('rint', toNearestEven, {
  summary: 'The nearest whole number as a DOUBLE; a tie goes to the even one.',
  examples: { 'rint(2.5)': '2.0', 'rint(-3.5)': '-4.0' },
  display: asCall,
});

function directed(
  rounding: 'floor' | 'ceiling',
  about: Pick<FunctionDeclaration, 'name' | 'aliases' | 'summary' | 'examples'>,
): FunctionDeclaration {
  const toWhole = rounding === 'floor' ? Math.floor : Math.ceil;
  return scalar({
    ...about,
    nullableInSchema: true,
    display: (name, args) =>
      asCall(name === about.name && args.length === 1 ? name.toUpperCase() : name, args),
    coerce(args, site, name) {
      if (args.length === 1 || typeof constantOf(args[1], 'int', site) === 'number') return args;
      throw notConstant(name, 'second argument', 'INT', site);
    },
    overloads: [
      expansion({ args: [integral], expand: ([value], site) => castTo(value, BIGINT, site) }),
      overload({ args: [double], returns: bigint, apply: (value) => saturateToLong(toWhole(value)) }),
      overload({
        args: [exactly(decimal)],
        returns: (call) => (scaleOf(call.argTypes[0]) === 0 ? firstType(call) : roundedType(call)),
        prepare: (call) => roundExact(call, rounding),
      }),
      overload({
        args: [decimal, constant(int)],
        returns: roundedType,
        prepare: (call) => roundExact(call, rounding),
      }),
    ],
  });
}

export const floor = directed('floor', {
  name: 'floor',
  aliases: [],
  summary: 'Rounds down to a whole number, or to a given number of places.',
  examples: { 'floor(-1.2)': '-2', 'floor(2.789, 1)': '2.7' },
});

export const ceil = directed('ceiling', {
  name: 'ceil',
  aliases: ['ceiling'],
  summary: 'Rounds up to a whole number, or to a given number of places.',
  examples: { 'ceil(1.2D)': '2', 'ceiling(121, -1)': '130' },
});
