import { SparkError, internalError, locate, type Origin } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { BoundBody, BoundFold, Expression } from '../plan/expression.js';
import { builtins } from './builtin/index.js';
import { refuseIfLeftOut } from './builtin/misc/left-out.js';
import type { BoundCall, CallSite, FunctionDeclaration, Implementation } from './declaration.js';
import type { Fold, WindowBody } from './fold.js';

const publicFunctions = builtins.filter((declaration) => !declaration.isInternal);

const byCallName = new Map(builtins.map((declaration) => [declaration.name, declaration]));

const bySqlName = new Map(
  publicFunctions.flatMap((declaration) =>
    [declaration.name, ...declaration.aliases].map((name) => [name, declaration] as const),
  ),
);

/** The function that SQL knows by this name or alias, in any case. */
export function findFunction(name: string): FunctionDeclaration | undefined {
  return bySqlName.get(name.toLowerCase());
}

export function allFunctions(): readonly FunctionDeclaration[] {
  return publicFunctions;
}

export function resolveFunction(name: string, args: readonly Expression[], site: CallSite): Expression {
  const declaration = findFunction(name);
  if (!declaration) throw unknownFunction(name, site.origin);
  return resolveDeclared(declaration, args, site);
}

export function unknownFunction(
  name: string,
  origin?: Origin,
  registered: readonly string[] = [],
): SparkError {
  refuseIfLeftOut(name, origin);
  const words = [...bySqlName.keys()].filter((candidate) => /^\w/.test(candidate));
  const advice = didYouMean(name, [...registered, ...words]) || ' Check its spelling.';
  return new SparkError('UNRESOLVED_ROUTINE', `There is no function named \`${name}\`.${advice}`, { origin });
}

export function resolveDeclared(
  declaration: FunctionDeclaration,
  args: readonly Expression[],
  site: CallSite,
): Expression {
  try {
    return declaration.resolve(args, site);
  } catch (error) {
    throw locate(error, site.origin);
  }
}

function missing({ name }: BoundCall | BoundBody): never {
  throw internalError(`The function \`${name}\` has no implementation.`);
}

export function implementCall(call: BoundCall, partition?: number): Implementation {
  return byCallName.get(call.name)?.implement?.({ ...call, partition }) ?? missing(call);
}

export function implementFold(call: BoundFold): Fold {
  return byCallName.get(call.name)?.implementFold?.(call) ?? missing(call);
}

export function implementWindow(call: BoundBody): WindowBody {
  return byCallName.get(call.name)?.implementWindow?.(call) ?? missing(call);
}
