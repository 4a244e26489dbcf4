import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { didYouMean } from '../../common/suggest.js';
import { findFunction } from '../../functions/registry.js';
import type { CommandOf } from '../../plan/statements.js';
import type { CommandContext, Outcome } from './context.js';

export function dropFunction(
  { name, ifExists }: CommandOf<'DropFunction'>,
  { catalog }: CommandContext,
): Outcome {
  const { functions } = catalog;
  if (functions.find(name)) return { catalog: catalog.withFunctions(functions.without(name)) };
  if (findFunction(name))
    throw new SparkError(
      'FORBIDDEN_OPERATION',
      `${quoted(name)} is a built-in function, and cannot be dropped.`,
    );
  if (ifExists) return {};
  const advice = didYouMean(name, functions.names) || ' SHOW USER FUNCTIONS lists them.';
  throw new SparkError('ROUTINE_NOT_FOUND', `No function is registered as ${quoted(name)}.${advice}`);
}
