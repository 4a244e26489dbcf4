import type { FunctionDeclaration } from '../functions/declaration.js';
import { findFunction, unknownFunction } from '../functions/registry.js';
import type { WrittenCall } from './call-arguments.js';
import type { Context } from './context.js';

type Called = Pick<WrittenCall, 'name' | 'callee' | 'isSyntax' | 'origin'>;

/** The function that a call carries, or else the session's of that name, or else the built-in one. */
export function findCallee(call: Called, { sources, environment }: Context): FunctionDeclaration | undefined {
  if (call.isSyntax) return findFunction(call.name);
  const own = call.callee ?? sources.userFunctions(environment).find(call.name);
  return (own as FunctionDeclaration | undefined) ?? findFunction(call.name);
}

export function calleeOf(call: Called, context: Context): FunctionDeclaration {
  const found = findCallee(call, context);
  if (found) return found;
  throw unknownFunction(call.name, call.origin, context.sources.userFunctions(context.environment).names);
}
