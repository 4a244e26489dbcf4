import type { UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import { partsOf, UserCode } from '../plan/user-code.js';

/**
 * Takes the variables of users' functions in the very call of an action, as an RDD does. Analysis finds the functions
 * only later, when the program may have moved on, so this goes by the names in the plan.
 */
export class EarlyCapture {
  private readonly functions = new Map<string, object>();
  private readonly views = new Map<string, object>();

  noteFunction(name: string, declaration: object): void {
    this.functions.set(name.toLowerCase(), declaration);
  }

  /** Keeps only the code, so that a view's rows can go when the view does. */
  noteView(name: string, plan: UnresolvedPlan): void {
    this.views.set(name.toLowerCase(), this.codeFor(plan));
  }

  capture(holder: object): void {
    for (const code of this.codeFor(holder)) {
      try {
        code.snapshot();
      } catch {
        // It fails again if the query does need it.
      }
    }
  }

  private codeFor(holder: object): UserCode[] {
    if (!UserCode.isInUse) return [];
    const parts = partsOf(holder);
    const named = (parts as (UnresolvedPlan | UnresolvedExpression)[]).map((part) => {
      if (part.kind === 'Table') return this.views.get(part.name.at(-1)!.toLowerCase());
      const isByName = (part.kind === 'Function' || part.kind === 'TableFunction') && !part.callee;
      return isByName ? this.functions.get(part.name.toLowerCase()) : undefined;
    });
    return [...parts, ...partsOf(named)].filter((part) => part instanceof UserCode);
  }
}
