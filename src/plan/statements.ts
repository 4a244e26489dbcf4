import type { Located, UnresolvedPlan } from './unresolved.js';

export type ExplainMode = 'simple' | 'extended' | 'cost' | 'codegen';

export type Statement = Located &
  (
    | { readonly kind: 'Query'; readonly plan: UnresolvedPlan }
    | { readonly kind: 'Explain'; readonly mode: ExplainMode; readonly plan: UnresolvedPlan }
    /** `CREATE TEMPORARY VIEW ... USING` is a view of a `Read`. */
    | {
        readonly kind: 'CreateTempView';
        readonly name: string;
        readonly columnNames?: readonly string[];
        readonly replace: boolean;
        readonly plan: UnresolvedPlan;
      }
    | { readonly kind: 'DropView'; readonly name: string; readonly ifExists: boolean }
  );
