import type { Expression } from '../../plan/expression.js';
import { decimalFor, wholeDigits } from '../../types/coercion-decimal.js';
import { comparedType } from '../../types/coercion.js';
import {
  DOUBLE,
  MAX_PRECISION,
  decimalType,
  isFloating,
  isIntegral,
  isNumeric,
  type DataType,
} from '../../types/data-type.js';
import { isInterval } from '../../types/interval.js';
import { castTo } from '../cast/resolve.js';
import { operandType } from '../coerce.js';
import type { CallSite } from '../declaration.js';
import { operandMismatch } from '../mismatch.js';

type Operands = readonly Expression[];

/** What an operator takes, and what it makes of two bare NULLs. */
export interface OperandRule {
  readonly takes: (type: DataType) => boolean;
  readonly forNulls: DataType;
  /** Whether the operator works on decimals of one scale. Casting to it here lets constants fold. */
  readonly alignsScales?: boolean;
}

/** Casts both operands to one type; but decimals keep their own sizes, which decide the result's. */
export function matchOperands(args: Operands, site: CallSite, name: string, rule: OperandRule): Operands {
  const { ansi } = site.semantics;
  const [left, right] = args;
  const types = [operandType(left, right), operandType(right, left)].map((type) =>
    !ansi && type.kind === 'string' ? DOUBLE : type,
  );
  const wider = comparedType(types[0], types[1], ansi);
  const common = wider?.kind === 'void' ? rule.forNulls : wider;
  if (!common || !rule.takes(common)) throw operandMismatch(name, args, site);
  if (common.kind !== 'decimal') return args.map((arg) => castTo(arg, common, site));
  const own = types.map((type) => (type.kind === 'void' ? common : decimalFor(type)));
  const scale = Math.max(own[0].scale, own[1].scale);
  const aligned = own.map((type) => decimalType(wholeDigits(type) + scale, scale));
  const aligns = rule.alignsScales && aligned.every(({ precision }) => precision <= MAX_PRECISION);
  return args.map((arg, i) => castTo(arg, (aligns ? aligned : own)[i], site));
}

const NUMBERS: OperandRule = { takes: isNumeric, forNulls: DOUBLE };

export function isAnyInterval(type: DataType): boolean {
  return isInterval(type) || type.kind === 'calendarInterval';
}

export function productOperands(args: Operands, site: CallSite, name: string): Operands {
  if (isAnyInterval(args[0].dataType)) return args;
  return isAnyInterval(args[1].dataType) ? args.toReversed() : matchOperands(args, site, name, NUMBERS);
}

export function quotientOperands(args: Operands, site: CallSite, name: string): Operands {
  const [left, right] = args.map((arg) => arg.dataType);
  if (isAnyInterval(left)) return args;
  const isBinaryNumber = (type: DataType): boolean => isIntegral(type) || isFloating(type);
  const dividesDoubles =
    left.kind === 'void' ? isNumeric(right) : isBinaryNumber(left) && isBinaryNumber(right);
  if (dividesDoubles) return args.map((arg) => castTo(arg, DOUBLE, site));
  return matchOperands(args, site, name, NUMBERS);
}
