import type { DataType } from '../types/data-type.js';
import type { CallSite } from './declaration.js';

/** Names an unaliased column. `calledAs` is in lower case, and `args` includes the defaults. */
export type Display = (
  calledAs: string,
  args: readonly string[],
  argTypes: readonly DataType[],
  site?: CallSite,
) => string;

export function asCall(name: string, args: readonly string[]): string {
  return `${name}(${args.join(', ')})`;
}

/** A call under this name, whichever alias was written. */
export function namedAs(name: string): Display {
  return (_, args) => asCall(name, args);
}

/** `(a + b)`. More than two operands nest to the left. */
export function infix(operator: string): Display {
  return (_, args) => args.reduce((left, right) => `(${left} ${operator} ${right})`);
}
