import { internalError } from '../common/errors.js';
import type { Expression } from '../plan/expression.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { implementationOf, type Body } from './body.js';
import type { BoundCall, CallSite, Evaluator, FunctionDeclaration } from './declaration.js';
import { asCall, type Display } from './display.js';
import type { Parameter, TypedParameter, ValuesOf } from './parameters.js';
import {
  applySignatures,
  checkCount,
  exactSignature,
  fallbacksOf,
  parameterAt,
  takesCount,
  usageOf,
  type Signature,
} from './signature.js';

type Parameters = readonly Parameter[];

/** What is known of a call before its result type. */
export type CallShape = Omit<BoundCall, 'dataType'>;

/** A call as `prepare` sees it. A constant is undefined where the body gets the value only row by row. */
export interface PreparedCall<Args extends Value[]> extends BoundCall {
  readonly constants: Readonly<Partial<Args>>;
}

/** A way of calling a function that is computed by JavaScript. */
export type Computed<P extends Parameters, Result extends Value> = {
  readonly args: P;
  readonly returns: TypedParameter<Result> | ((call: CallShape) => DataType);
  /** Must hold whenever the body can return null, other than as `nullWith` says. */
  readonly addsNulls?: boolean | ((call: BoundCall) => boolean);
  /** For a body that takes nulls, and gives null only when every argument is null. */
  readonly nullWith?: 'all';
  readonly deterministic?: boolean;
} & (
  | Body<ValuesOf<P>, NoInfer<Result>>
  /** Runs once for each place where the function is called, to specialise the body. */
  | { readonly prepare: (call: PreparedCall<ValuesOf<P>>) => Body<ValuesOf<P>, NoInfer<Result>> }
);

/** A way of calling a function that stands for another expression. */
export interface Expanded {
  readonly args: Parameters;
  readonly expand: (args: readonly Expression[], site: CallSite) => Expression;
}

/** A call takes the first of the overloads that need the fewest casts. */
interface Overloaded {
  readonly overloads: readonly Signature[];
}

/** Casts arguments whose types depend on each other, before they are matched with the parameters. */
export type Coercion = (args: readonly Expression[], site: CallSite, name: string) => readonly Expression[];

interface Named {
  readonly name: string;
  readonly display?: Display;
  readonly coerce?: Coercion;
}

export interface Documented extends Named, Pick<FunctionDeclaration, 'summary' | 'examples' | 'bindLambda'> {
  readonly aliases?: readonly string[];
  readonly takes?: FunctionDeclaration['takes'];
  /** As in an Expression: true if Spark's schemas call the result nullable whatever the arguments. */
  readonly nullableInSchema?: boolean;
  /** Lets arguments be given by name. They name the parameters of the first signature. */
  readonly parameterNames?: readonly string[];
}

/** For `returns`: the result has the type of the first argument. */
export function firstType({ argTypes }: CallShape): DataType {
  return argTypes[0];
}

/** For `addsNulls`: what is an error in ANSI mode is null with it off. */
export function unlessAnsi({ semantics }: BoundCall): boolean {
  return !semantics.ansi;
}

export function overload<const P extends Parameters, Result extends Value = Value>(
  form: Computed<P, Result>,
): Signature {
  const { args: parameters, returns, addsNulls = false, deterministic = true } = form;
  const skipsNull = (position: number): boolean => !parameterAt(parameters, position).isNullable;
  const strict = parameters.every((parameter) => !parameter.isNullable);
  const checksNulls = !strict && parameters.some((parameter) => !parameter.isNullable);
  /** Hides the nulls that the body is never called with. */
  const visible = (constants: BoundCall['constants']): BoundCall['constants'] =>
    constants.map((value, i) => (value === null && skipsNull(i) ? undefined : value));
  return {
    parameters,
    build(args, { semantics, origin }, name) {
      const constants = visible(args.map((arg) => (arg.kind === 'Literal' ? arg.value : undefined)));
      const shape = { name, argTypes: args.map((arg) => arg.dataType), constants, semantics };
      const dataType = typeof returns === 'function' ? returns(shape) : returns.dataType;
      const givesNull = typeof addsNulls === 'function' ? addsNulls({ ...shape, dataType }) : addsNulls;
      const nullWith = checksNulls ? [...args.keys()].filter(skipsNull) : form.nullWith;
      const traits = { strict, addsNulls: givesNull, deterministic, ...(nullWith && { nullWith }) };
      return { kind: 'Call', name, args, dataType, semantics, origin, ...traits };
    },
    implement(call) {
      const prepared = { ...call, constants: visible(call.constants) } as PreparedCall<ValuesOf<P>>;
      const implementation = implementationOf('prepare' in form ? form.prepare(prepared) : form);
      if (!checksNulls) return implementation;
      const evaluate: Evaluator = (...values) =>
        values.some((value, i) => value === null && skipsNull(i)) ? null : implementation.evaluate(...values);
      return { evaluate };
    },
  };
}

export function expansion({ args, expand }: Expanded): Signature {
  return { parameters: args, build: expand };
}

/** A function of one row's values. */
export function scalar<const P extends Parameters, Result extends Value = Value>(
  definition: Documented & (Computed<P, Result> | Overloaded),
): FunctionDeclaration {
  return declare(definition, 'overloads' in definition ? definition.overloads : [overload(definition)]);
}

/** A scalar function that only other functions' expansions call; SQL has no name for it. */
export function internal<const P extends Parameters, Result extends Value = Value>(
  definition: Named & (Computed<P, Result> | Overloaded),
): FunctionDeclaration {
  return { ...scalar<P, Result>({ ...definition, summary: '', examples: {} }), isInternal: true };
}

/** A function that is an expression of other functions, and is replaced by it as it is resolved. */
export function rewrite(definition: Documented & (Expanded | Overloaded)): FunctionDeclaration {
  return declare(definition, 'overloads' in definition ? definition.overloads : [expansion(definition)]);
}

/** A function of many rows: a rewrite to an expression over AggregateCalls. */
export function aggregate(definition: Documented & (Expanded | Overloaded)): FunctionDeclaration {
  return { ...rewrite(definition), isAggregate: true };
}

/** Gives the calls of one overload their `nullableInSchema`. */
export function reporting(nullableInSchema: boolean, signature: Signature): Signature {
  return { ...signature, build: (...call) => ({ ...signature.build(...call), nullableInSchema }) };
}

function declare(about: Documented, overloads: readonly Signature[]): FunctionDeclaration {
  const { nullableInSchema } = about;
  const signatures =
    nullableInSchema === undefined ? overloads : overloads.map((one) => reporting(nullableInSchema, one));
  const { name, aliases = [], summary, examples, coerce, display = asCall } = about;
  return {
    name,
    aliases,
    summary,
    examples,
    isAggregate: false,
    isWindow: false,
    isInternal: false,
    takes: about.takes ?? [],
    usages: [...new Set(signatures.map(usageOf))],
    namedParameters: about.parameterNames?.map((own, at) => ({
      name: own,
      fallback: signatures[0].parameters[at].fallback,
    })),
    bindLambda: about.bindLambda,
    resolve(args, site) {
      checkCount(name, signatures, args.length, site);
      return applySignatures(name, signatures, coerce?.(args, site, name) ?? args, site);
    },
    display(calledAs, args, argTypes, site) {
      const signature = signatures.find((candidate) => takesCount(candidate, args.length));
      const fallbacks = signature ? fallbacksOf(signature, args.length) : [];
      const all = [...args, ...fallbacks.map(({ value }) => String(value ?? 'NULL'))];
      return display(calledAs.toLowerCase(), all, argTypes ?? [], site);
    },
    implement(call) {
      const implementation = exactSignature(signatures, call.argTypes)?.implement?.(call);
      if (!implementation) throw internalError(`\`${name}\` has no body for the types of its arguments.`);
      return implementation;
    },
  };
}
