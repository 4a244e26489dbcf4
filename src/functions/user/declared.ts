import type { UserCode } from '../../plan/user-code.js';
import type { FunctionDeclaration } from '../declaration.js';
import { asCall } from '../display.js';

/** `code` is there for `codeIn` to find. */
export type Declared = FunctionDeclaration & { readonly code: UserCode };

/** What every user's function declares: it takes any arguments, and goes by the name of its code. */
export function declared(code: UserCode, summary: string, resolve: Declared['resolve']): Declared {
  return {
    name: code.name,
    code,
    summary,
    aliases: [],
    examples: {},
    isAggregate: false,
    isWindow: false,
    isInternal: false,
    takes: [],
    usages: ['...'],
    resolve,
    display: (_, args) => asCall(code.name, args),
  };
}
