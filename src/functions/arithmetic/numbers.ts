import { productType, quotientType, remainderType, sumType } from '../../types/coercion-decimal.js';
import { MAX_PRECISION, type DataType, type DecimalType } from '../../types/data-type.js';
import { divideRounded, fitsPrecision, rescale } from '../../types/decimal.js';
import { addExact, multiplyExact, subtractExact, toExact, type Exact } from '../../types/exact.js';
import { bitsOf, wrapToBits } from '../../types/integer.js';
import type { Body } from '../body.js';
import type { BoundCall, FunctionDeclaration } from '../declaration.js';
import { firstType, overload, scalar, unlessAnsi, type CallShape, type Documented } from '../define.js';
import { namedAs } from '../display.js';
import { bigint, decimal, double, exactly, floating, integral, interval, oneOf } from '../parameters.js';
import type { Signature } from '../signature.js';
import { inRange, unlessZero } from './inline.js';
import { byZero, decimalOverflow, fitResult, scaleOf } from './range.js';

// The overloads of the arithmetic operators on numbers. Integers and intervals are decimals of scale 0 here.

type ExactBody = Body<[Exact, Exact], Exact>;
type Operation<T, Result = T> = (a: T, b: T) => Result;

const OPERATIONS = {
  '+': { onExact: addExact, onDoubles: (a: number, b: number) => a + b, decimalResult: sumType },
  '-': { onExact: subtractExact, onDoubles: (a: number, b: number) => a - b, decimalResult: sumType },
  '*': { onExact: multiplyExact, onDoubles: (a: number, b: number) => a * b, decimalResult: productType },
};

const exactNumber = exactly(oneOf(integral, decimal));
const exact = oneOf(exactNumber, interval);
const inexact = exactly(floating);

function resultType(ofDecimals: Operation<DecimalType>): (call: CallShape) => DataType {
  return ({ argTypes: [a, b] }) => (a.kind === 'decimal' && b.kind === 'decimal' ? ofDecimals(a, b) : a);
}

/** Makes an operation on values of one scale take the call's operands, whose scales may differ. */
function aligned<Result>({ argTypes }: BoundCall, operation: Operation<Exact, Result>): typeof operation {
  const [left, right] = argTypes.map(scaleOf);
  const scale = Math.max(left, right);
  return left === right ? operation : (a, b) => operation(rescale(a, left, scale), rescale(b, right, scale));
}

function inlineIfAligned({ argTypes }: BoundCall, body: ExactBody): ExactBody {
  return scaleOf(argTypes[0]) === scaleOf(argTypes[1]) ? body : { ...body, inline: undefined };
}

/** The operators that have a result for any operands, if it fits. */
export function plainOperator(operator: keyof typeof OPERATIONS): Signature[] {
  const { onExact, onDoubles, decimalResult } = OPERATIONS[operator];
  const multiplies = operator === '*';
  const operand = multiplies ? exactNumber : exact;
  return [
    overload({
      args: [operand, operand],
      returns: resultType(decimalResult),
      addsNulls: ({ dataType, semantics }) =>
        !semantics.ansi && dataType.kind === 'decimal' && dataType.precision === MAX_PRECISION,
      prepare(call) {
        const [left, right] = call.argTypes.map(scaleOf);
        const operate = multiplies ? onExact : aligned(call, onExact);
        const [fullScale, scale] = [
          multiplies ? left + right : Math.max(left, right),
          scaleOf(call.dataType),
        ];
        const fit = fitResult(call);
        const apply = (a: Exact, b: Exact): Exact | null => fit(rescale(operate(a, b), fullScale, scale));
        if (fullScale !== scale || (!multiplies && left !== right)) return { apply };
        // Adding zero turns a product's -0 into 0.
        const zero = multiplies ? ' + 0' : '';
        return { apply, inline: (scope) => inRange(call, scope, scope.args.join(` ${operator} `) + zero) };
      },
    }),
    overload({
      args: [inexact, inexact],
      returns: firstType,
      prepare: ({ dataType }) =>
        dataType.kind === 'double'
          ? { apply: onDoubles, inline: ({ args }) => args.join(` ${operator} `) }
          : {
              apply: (a, b) => Math.fround(onDoubles(a, b)),
              inline: ({ args }) => `Math.fround(${args.join(` ${operator} `)})`,
            },
    }),
  ];
}

/** Divides two exact values, rounding half up to the scale of the call's type. */
export function exactQuotient(call: BoundCall): ExactBody {
  const [left, right] = call.argTypes.map(scaleOf);
  const dividendScale = scaleOf(call.dataType) + right;
  const fit = fitResult(call);
  return {
    apply: (a, b) => (b === 0 ? byZero(call) : fit(divideRounded(rescale(a, left, dividendScale), b))),
  };
}

export const division: Signature[] = [
  overload({
    args: [exactly(decimal), exactly(decimal)],
    returns: resultType(quotientType),
    addsNulls: unlessAnsi,
    prepare: exactQuotient,
  }),
  overload({
    args: [double, double],
    returns: double,
    addsNulls: unlessAnsi,
    prepare: (call) => ({
      apply: (a, b) => (b === 0 ? byZero(call) : a / b),
      inline: (scope) => unlessZero(call, scope, scope.args.join(' / ')),
    }),
  }),
];

function remainderExact(a: Exact, b: Exact): Exact {
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : toExact(BigInt(a) % BigInt(b));
}

export const remainder: Signature[] = [
  overload({
    args: [exact, exact],
    returns: resultType(remainderType),
    addsNulls: unlessAnsi,
    prepare: (call) =>
      inlineIfAligned(call, {
        apply: aligned(call, (a, b) => (b === 0 ? byZero(call) : remainderExact(a, b))),
        inline: (scope) => unlessZero(call, scope, `${scope.args.join(' % ')} + 0`),
      }),
  }),
  overload({
    args: [inexact, inexact],
    returns: firstType,
    addsNulls: unlessAnsi,
    prepare: (call) => ({
      apply: (a, b) => (b === 0 ? byZero(call) : a % b),
      inline: (scope) => unlessZero(call, scope, scope.args.join(' % ')),
    }),
  }),
];

/** Adds the divisor to a negative remainder, and takes the remainder again. */
export const positiveRemainder: Signature[] = [
  overload({
    args: [exactNumber, exactNumber],
    returns: resultType(remainderType),
    addsNulls: unlessAnsi,
    prepare(call) {
      const fit = fitResult(call);
      // Spark adds integers in 32 bits or more, and lets that sum wrap around in any mode.
      const bits = bitsOf(call.dataType) === 64 ? 64 : 32;
      const wrap = (sum: Exact): Exact => (call.dataType.kind === 'decimal' ? sum : wrapToBits(sum, bits));
      return {
        apply: aligned(call, (a, b) => {
          if (b === 0) return byZero(call);
          const rest = remainderExact(a, b);
          return rest < 0 ? fit(remainderExact(wrap(addExact(rest, b)), b)) : rest;
        }),
      };
    },
  }),
  overload({
    args: [inexact, inexact],
    returns: firstType,
    addsNulls: unlessAnsi,
    prepare(call) {
      const round = call.dataType.kind === 'float' ? Math.fround : Number;
      return {
        apply(a, b) {
          if (b === 0) return byZero(call);
          const rest = a % b;
          return rest < 0 ? round(rest + b) % b : rest;
        },
      };
    },
  }),
];

export const wholeDivision: Signature = overload({
  args: [exact, exact],
  returns: bigint,
  addsNulls: unlessAnsi,
  prepare(call) {
    // Spark checks a quotient of decimals against 38 digits only, and then keeps its low 64 bits.
    const fit =
      call.argTypes[0].kind === 'decimal'
        ? (value: Exact) =>
            fitsPrecision(value, MAX_PRECISION) ? wrapToBits(value, 64) : decimalOverflow(call)
        : fitResult(call);
    return inlineIfAligned(call, {
      apply: aligned(call, (a, b) => (b === 0 ? byZero(call) : fit(divideRounded(a, b, 'down')))),
      inline: (scope) => unlessZero(call, scope, `Math.trunc(${scope.args.join(' / ')}) + 0`),
    });
  },
});

/** The overloads of a function that may change a value's sign and nothing else. NULL and strings become DOUBLE. */
export function signChange(
  onDouble: (value: number) => number,
  onExact: (value: Exact) => Exact,
  inline: (operand: string) => string,
): Signature[] {
  return [
    overload({
      args: [floating],
      returns: firstType,
      apply: onDouble,
      inline: ({ args }) => inline(args[0]),
    }),
    overload({
      args: [exact],
      returns: firstType,
      prepare(call) {
        const fit = fitResult(call);
        return {
          apply: (value) => fit(onExact(value)),
          inline: (scope) => inRange(call, scope, `${inline(scope.args[0])} + 0`),
        };
      },
    }),
  ];
}

/** A function from DOUBLE to DOUBLE. Spark writes the names of most of them in capitals. */
export function ofDouble(
  name: string,
  apply: (value: number) => number | null,
  about: Omit<Documented, 'name'> & { readonly addsNulls?: boolean },
): FunctionDeclaration {
  const display = namedAs(name.toUpperCase());
  return scalar({ name, args: [double], returns: double, display, nullableInSchema: true, ...about, apply });
}
