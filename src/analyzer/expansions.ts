/** Calls of the functions that a user declares as an expression over their arguments. */
import { quoted } from '../catalog/names.js';
import { locate } from '../common/errors.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import { callError, inOrder, type WrittenCall } from './call-arguments.js';
import { hasAggregate } from './clause.js';
import { beforeGrouping, type Place, type Resolved, type Resolver } from './place.js';

/** An expansion cannot look at its arguments' values, so one that leads back to itself never ends. */
const MAX_NESTING = 100;

/** The arguments are put in as they were written, since only the expansion tells whether they stand in an aggregate. */
export function resolveExpansion(
  call: WrittenCall,
  declaration: FunctionDeclaration,
  place: Place,
  resolve: Resolver,
): Resolved {
  const expansionDepth = (place.context.expansionDepth ?? 0) + 1;
  if (expansionDepth > MAX_NESTING) {
    const reason = `${quoted(call.name)} is expanded more than ${MAX_NESTING} levels deep. A declared function cannot call itself.`;
    throw callError('USER_DEFINED_FUNCTIONS.CYCLIC_FUNCTION_REFERENCE', reason, call);
  }
  const args = inOrder(call, declaration.namedParameters);
  try {
    const inner = { ...place, context: { ...place.context, expansionDepth } };
    const { expression } = resolve(declaration.expandWritten!(args), inner);
    const argumentPlace = hasAggregate(expression) ? beforeGrouping(place) : place;
    const names = args.map((arg) => resolve(arg, argumentPlace).name);
    return { expression, name: declaration.display(call.name, names) };
  } catch (error) {
    throw locate(error, call.origin);
  }
}
