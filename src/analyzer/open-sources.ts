import { findFileColumn, METADATA_COLUMN } from '../plan/file-columns.js';
import { memoized } from '../plan/tree.js';
import type {
  Callees,
  Environment,
  OpenedSource,
  UnresolvedExpression,
  UnresolvedPlan,
  UnresolvedPlanOf,
} from '../plan/unresolved.js';
import type { Source } from './environment.js';

type Deferred = UnresolvedPlanOf<'Deferred'>;

type Opener = (source: Source | Deferred, owner: Environment) => Promise<OpenedSource>;

/** What a plan needs of its environments, once that has been waited for. */
export interface OpenSources {
  /** Throws what went wrong in opening the source. */
  get(source: Source | Deferred, environment: Environment): OpenedSource;
  currentDatabase(environment: Environment): string;
  userFunctions(environment: Environment): Callees;
  /** Whether the plan may ask which file a row is from. Other plans are spared the columns that say so. */
  readonly asksForFiles: boolean;
}

/**
 * Opens everything that the plan may read, all at once. A failure is kept until its source is asked for, since
 * the name may turn out to be a CTE's, and so that the error does not depend on which read ends first.
 */
export async function openSources(
  plan: UnresolvedPlan,
  environment: Environment,
  signal?: AbortSignal,
): Promise<OpenSources> {
  // An environment would remember a job's failure, which may pass.
  const made = memoized(async (source: Deferred): Promise<OpenedSource> => ({
    plan: await source.open(signal),
  }));
  const open: Opener = (source, owner) => (source.kind === 'Deferred' ? made(source) : owner.open(source));
  const { openings, environments, asksForFiles } = sourcesIn(plan, environment, open);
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
      const outcome = outcomes.get(open(source, owner))!;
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
  open: Opener,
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
        openings.push(open(part, environment));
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
