/** What a user's aggregates and table functions share. */
import type { Call, Expression } from '../../plan/expression.js';
import type { UserCode } from '../../plan/user-code.js';
import type { ValueMapping } from '../../types/to-js.js';
import type { Semantics } from '../../types/value.js';
import type { CallSite } from '../declaration.js';
import { mappingAt } from './boundary.js';

interface UserSemantics extends Semantics {
  readonly mapping: ValueMapping;
}

/** To a user's function, how values are spelled is part of what a call means. */
export function semanticsAt(site: CallSite): UserSemantics {
  return { ...site.semantics, mapping: mappingAt(site) };
}

/** `semantics` come from `semanticsAt`. */
export function mappingOf(semantics: Semantics): ValueMapping {
  return (semantics as UserSemantics).mapping;
}

/** A call of the internal function `name`, which runs the code. */
export function callOfCode(
  call: Pick<Call, 'name' | 'dataType' | 'addsNulls'> & { readonly code: UserCode },
  args: readonly Expression[],
  site: CallSite,
): Call {
  const semantics = semanticsAt(site);
  return { kind: 'Call', ...call, args, semantics, strict: false, deterministic: true, origin: site.origin };
}
