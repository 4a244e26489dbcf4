import { findFileColumn, METADATA_COLUMN } from '../plan/file-columns.js';
import type {
  Callees,
  Environment,
  OpenedSource,
  UnresolvedExpression,
  UnresolvedPlan,
} from '../plan/unresolved.js';
import type { Source } from './environment.js';

/** What a plan needs of its environments, once that has been waited for. */
export interface OpenSources {
  /** Throws what went wrong in opening the source. */
  get(source: Source, environment: Environment): OpenedSource;
  currentDatabase(environment: Environment): string;
  userFunctions(environment: Environment): Callees;
  /** Whether the plan may ask which file a row is from. Other plans are spared the columns that say so. */
  readonly asksForFiles: boolean;
}

/**
 * Opens everything that the plan may read, all at once. A failure is kept until its source is asked for, since
 * the name may turn out to be a CTE's, and so that the error does not depend on which read ends first.
 */
export async function openSources(plan: UnresolvedPlan, environment: Environment): Promise<OpenSources> {
  const { openings, environments, asksForFiles } = sourcesIn(plan, environment);
  const settled = await Promise.allSettled(openings);
  const outcomes = new Map(openings.map((opening, index) => [opening, settled[index]]));
  const databases = new Map<Environment, string>();
  const functions = new Map<Environment, Callees>();
  for (const each of environments) {
    databases.set(each, await each.currentDatabase());
    functions.set(each, await each.userFunctions());
  }
  return {
    get(source, owner) {
      const outcome = outcomes.get(owner.open(source))!;
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    },
    currentDatabase: (owner) => databases.get(owner)!,
    userFunctions: (owner) => functions.get(owner)!,
    asksForFiles,
  };
}

/** Goes through every field, as a subquery can stand wherever an expression can. */
function sourcesIn(
  plan: UnresolvedPlan,
  outermost: Environment,
): { openings: Promise<OpenedSource>[]; environments: Set<Environment>; asksForFiles: boolean } {
  const openings: Promise<OpenedSource>[] = [];
  const environments = new Set<Environment>();
  const roots = [{ written: plan, environment: outermost }];
  let asksForFiles = false;
  for (const { written, environment } of roots) {
    environments.add(environment);
    const pending: object[] = [written];
    while (pending.length > 0) {
      const part = pending.pop() as UnresolvedPlan | UnresolvedExpression;
      asksForFiles ||= namesFileColumn(part);
      if (part.kind === 'Pinned') {
        roots.push(part);
      } else if (
        part.kind === 'Table' ||
        part.kind === 'Read' ||
        part.kind === 'File' ||
        part.kind === 'Deferred'
      ) {
        openings.push(environment.open(part));
      } else if (part.kind !== 'Literal') {
        for (const field of Object.values(part)) if (typeof field === 'object' && field) pending.push(field);
      }
    }
  }
  return { openings, environments, asksForFiles };
}

function namesFileColumn(part: UnresolvedPlan | UnresolvedExpression): boolean {
  if (part.kind === 'Function') return findFileColumn(part.name) !== undefined;
  const name = part.kind === 'Column' ? part.name : part.kind === 'Star' ? part.qualifier : [];
  return name.some((word) => findFileColumn(word) === METADATA_COLUMN);
}
