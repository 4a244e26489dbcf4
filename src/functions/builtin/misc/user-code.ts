/** The internal functions through which tasks run a user's aggregates and table functions. */
import type { Evaluator, FunctionDeclaration } from '../../declaration.js';
import { fold } from '../../define-aggregates.js';
import { internal } from '../../define.js';
import { boolean } from '../../parameters.js';
import { UserFold, UserStates } from '../../user/aggregate.js';
import { openTableFunction } from '../../user/table.js';

function running(name: string, implement: FunctionDeclaration['implement']): FunctionDeclaration {
  return { ...internal({ name, args: [], returns: boolean, apply: () => null }), implement };
}

export const userFold = fold('user_fold', (call) => new UserFold(call));

export const userResultOfNoRows = running('user_result_of_no_rows', ({ code, dataType, semantics }) => {
  const states = new UserStates(code!, dataType, semantics.timeZone);
  return { evaluate: () => states.finish(states.start()) };
});

export const userRows = running('user_rows', (call) => ({
  evaluate: openTableFunction(call) as unknown as Evaluator,
}));
