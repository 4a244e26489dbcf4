import { SparkError } from '../../../common/errors.js';
import type { Expression } from '../../../plan/expression.js';
import { isIntegral, isNumeric } from '../../../types/data-type.js';
import { addExact, multiplyExact, subtractExact, type Exact } from '../../../types/exact.js';
import { bitsOf, fitsBits, type IntegerBits } from '../../../types/integer.js';
import { castAddsNulls } from '../../cast/implement.js';
import type { Evaluator, FunctionDeclaration } from '../../declaration.js';
import { rewrite, type Documented } from '../../define.js';
import { any } from '../../parameters.js';
import { add, divide, multiply, remainder, subtract } from './arithmetic.js';

function orNull(evaluate: Evaluator): Evaluator {
  return (left, right) => {
    try {
      return evaluate(left, right);
    } catch (error) {
      if (error instanceof SparkError) return null;
      throw error;
    }
  };
}

type IntegerOperation = (a: Exact, b: Exact) => Exact;

function ifFits(operate: IntegerOperation, bits: IntegerBits): Evaluator {
  return (left, right) => {
    const result = operate(left as Exact, right as Exact);
    return fitsBits(result, bits) ? result : null;
  };
}

/**
 * An operator, with the same types, that gives null where it or a cast of its operands would fail. Catching an
 * error is slow, so numbers raise none: integers that may overflow use `onIntegers`, and the rest have ANSI mode off.
 */
function attempted(
  operator: FunctionDeclaration,
  about: Documented,
  onIntegers?: IntegerOperation,
): FunctionDeclaration {
  const { name } = about;
  const soften = (part: Expression, operands: readonly Expression[]): Expression => {
    if (operands.includes(part)) return part;
    if (part.kind === 'Cast') {
      const cast = {
        from: part.child.dataType,
        to: part.dataType,
        mode: 'try',
        timeZone: part.timeZone,
      } as const;
      return { ...part, child: soften(part.child, operands), mode: 'try', addsNulls: castAddsNulls(cast) };
    }
    if (part.kind !== 'Call') return part;
    const args = part.args.map((arg) => soften(arg, operands));
    if (part.name !== operator.name) return { ...part, args };
    const ansi = !isNumeric(part.dataType);
    return { ...part, name, args, semantics: { ...part.semantics, ansi }, addsNulls: true };
  };
  return {
    ...rewrite({
      ...about,
      args: [any, any],
      expand: (args, site) => soften(operator.resolve(args, site), args),
    }),
    implement(call) {
      const { evaluate, inline } = operator.implement!({ ...call, name: operator.name });
      const overflows = onIntegers && isIntegral(call.dataType);
      return { evaluate: overflows ? ifFits(onIntegers, bitsOf(call.dataType)) : orNull(evaluate), inline };
    },
  };
}

export const tryAdd = attempted(
  add,
  {
    name: 'try_add',
    summary: 'Like `+`, but NULL on overflow.',
    examples: { 'try_add(2, 3)': '5', 'try_add(127Y, 1Y)': 'NULL' },
  },
  addExact,
);

export const trySubtract = attempted(
  subtract,
  {
    name: 'try_subtract',
    summary: 'Like `-`, but NULL on overflow.',
    examples: { 'try_subtract(2, 3)': '-1', 'try_subtract(-100Y, 100Y)': 'NULL' },
  },
  subtractExact,
);

export const tryMultiply = attempted(
  multiply,
  {
    name: 'try_multiply',
    summary: 'Like `*`, but NULL on overflow.',
    examples: { 'try_multiply(4, 5)': '20', 'try_multiply(65536, 65536)': 'NULL' },
  },
  multiplyExact,
);

export const tryDivide = attempted(divide, {
  name: 'try_divide',
  summary: 'Like `/`, but NULL for a divisor of zero and on overflow.',
  examples: { 'try_divide(9, 2)': '4.5', 'try_divide(9, 0)': 'NULL' },
});

export const tryMod = attempted(remainder, {
  name: 'try_mod',
  summary: 'Like `%`, but NULL for a divisor of zero.',
  examples: { 'try_mod(9, 4)': '1', 'try_mod(9, 0)': 'NULL' },
});
