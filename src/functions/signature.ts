import { SparkError, internalError } from '../common/errors.js';
import { literal } from '../plan/build.js';
import type { Expression, Literal } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { castTo } from './cast/resolve.js';
import type { BoundCall, CallSite, Implementation } from './declaration.js';
import { describeTypes, mismatch } from './mismatch.js';
import type { Parameter } from './parameters.js';

/** One list of parameters of a function, and what a call that matches it means. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  /** The arguments are complete and have the parameters' types. */
  build(args: readonly Expression[], site: CallSite, name: string): Expression;
  implement?(call: BoundCall): Implementation;
}

export function parameterAt(parameters: readonly Parameter[], position: number): Parameter {
  return parameters[Math.min(position, parameters.length - 1)];
}

function arityOf({ parameters }: Signature): { least: number; most: number } {
  return {
    least: parameters.filter((parameter) => !parameter.fallback && !parameter.isVariadic).length,
    most: parameters.at(-1)?.isVariadic ? Infinity : parameters.length,
  };
}

export function takesCount(signature: Signature, count: number): boolean {
  const { least, most } = arityOf(signature);
  return count >= least && count <= most;
}

export function usageOf({ parameters }: Signature): string {
  const spell = ({ expected, fallback, isVariadic }: Parameter): string =>
    isVariadic ? `${expected}...` : fallback ? `[${expected}]` : expected;
  return parameters.map(spell).join(', ');
}

export function checkCount(name: string, all: readonly Signature[], count: number, site: CallSite): void {
  if (all.some((signature) => takesCount(signature, count))) return;
  const counts = all
    .map(arityOf)
    .map(({ least, most }) =>
      least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`,
    );
  const expected = [...new Set(counts)].sort().join(' or ');
  const noun = /^(at least )?1$/.test(expected) ? 'argument' : 'arguments';
  const reason = `\`${name}\` takes ${expected} ${noun}, but the call has ${count}.`;
  throw new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason, { origin: site.origin });
}

/** The first signature that takes these types without a cast. */
export function exactSignature(all: readonly Signature[], types: readonly DataType[]): Signature | undefined {
  return all.find(
    (signature) =>
      takesCount(signature, types.length) &&
      types.every((type, i) => parameterAt(signature.parameters, i).takes(type)),
  );
}

/** The literals that stand in for the arguments after the first `count`. */
export function fallbacksOf({ parameters }: Signature, count: number): Literal[] {
  return parameters.slice(count).flatMap((parameter) => parameter.fallback ?? []);
}

/** Resolves a call by the first of the signatures that need the fewest casts. */
export function applySignatures(
  name: string,
  all: readonly Signature[],
  args: readonly Expression[],
  site: CallSite,
): Expression {
  const matches = all
    .filter((signature) => takesCount(signature, args.length))
    .map((signature) => match(signature, args, site.semantics.ansi));
  const [best] = matches.filter(({ refused }) => refused < 0).sort((a, b) => a.casts - b.casts);
  if (!best) throw refusal(name, matches, args, site);
  const { signature, targets } = best;
  const prepared = args.map((arg, i) => {
    const cast = castTo(arg, targets[i] ?? arg.dataType, site);
    return parameterAt(signature.parameters, i).isConstant ? folded(name, cast, i, site) : cast;
  });
  return signature.build([...prepared, ...fallbacksOf(signature, args.length)], site, name);
}

interface Match {
  readonly signature: Signature;
  readonly targets: readonly (DataType | undefined)[];
  readonly casts: number;
  /** The position of the first argument that does not fit, or -1. */
  readonly refused: number;
}

function match(signature: Signature, args: readonly Expression[], ansi: boolean): Match {
  const targets = args.map(({ dataType }, i) => {
    const parameter = parameterAt(signature.parameters, i);
    return parameter.takes(dataType) ? dataType : parameter.convert(dataType, ansi);
  });
  const casts = targets.filter((target, i) => target !== args[i].dataType).length;
  return { signature, targets, casts, refused: targets.indexOf(undefined) };
}

/** Blames the argument at which the signatures that fit longest give up. */
function refusal(
  name: string,
  matches: readonly Match[],
  args: readonly Expression[],
  site: CallSite,
): Error {
  const position = Math.max(...matches.map(({ refused }) => refused));
  const choices = matches
    .filter(({ refused }) => refused === position)
    .map(({ signature }) => parameterAt(signature.parameters, position).expected);
  const expected = [...new Set(choices)].join(' or ');
  const found = describeTypes(args[position]);
  const reason = `Argument ${position + 1} of \`${name}\` must be ${expected}, but it is ${found}. CAST it, or pass another value.`;
  return mismatch('UNEXPECTED_INPUT_TYPE', reason, site);
}

function folded(name: string, arg: Expression, position: number, site: CallSite): Literal {
  if (!isConstant(arg)) {
    const reason = `Argument ${position + 1} of \`${name}\` must be a constant: it cannot differ from row to row.`;
    throw mismatch('NON_FOLDABLE_INPUT', reason, site);
  }
  return literal(evaluated(arg, site), arg.dataType);
}

/** The value of an argument that is a constant of this kind of type, else undefined. */
export function constantOf(arg: Expression, kind: DataType['kind'], site: CallSite): Value | undefined {
  return arg.dataType.kind === kind && isConstant(arg) ? evaluated(arg, site) : undefined;
}

function evaluated(constant: Expression, { evaluate }: CallSite): Value {
  if (constant.kind === 'Literal') return constant.value;
  if (!evaluate) throw internalError('A function was resolved without a way to evaluate its constants.');
  return evaluate(constant);
}
