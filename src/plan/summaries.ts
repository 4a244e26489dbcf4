import type { UnresolvedExpression, UnresolvedPlan } from './unresolved.js';

type Expressions = readonly UnresolvedExpression[];
type Name = readonly string[];

/** The DataFrame operations that group, reshape and describe rows, and need their input's schema to do it. */
export type SummaryPlan = { readonly child: UnresolvedPlan } & (
  | ({ readonly kind: 'Grouped'; readonly aggregates: Expressions | NumericAggregates } & Groups)
  /** Without `values`, those are all the columns that are no `ids`. */
  | {
      readonly kind: 'Melt';
      readonly ids: Expressions;
      readonly values?: Expressions;
      readonly nameColumn: string;
      readonly valueColumn: string;
    }
  | { readonly kind: 'Transpose'; readonly index?: UnresolvedExpression }
  /** No `columns` are all columns. */
  | { readonly kind: 'Summary'; readonly columns: Expressions; readonly statistics: readonly Statistic[] }
  | { readonly kind: 'FreqItems'; readonly columns: readonly string[]; readonly support: number }
  /** Without `minNonNulls`, no value may be missing. */
  | { readonly kind: 'DropNa'; readonly subset?: readonly Name[]; readonly minNonNulls?: number }
  /** Fills those columns whose type suits the value. */
  | { readonly kind: 'FillNa'; readonly subset?: readonly Name[]; readonly value: UnresolvedExpression }
  /** Fills each column with its own value, whatever its type. */
  | { readonly kind: 'FillNaByColumn'; readonly columns: readonly Name[]; readonly values: Expressions }
  | {
      readonly kind: 'Replace';
      readonly subset?: readonly Name[];
      readonly from: Expressions;
      readonly to: Expressions;
    }
);

export interface Groups {
  /** They are also the first columns of the result. An Ordinal is a position among the input's columns. */
  readonly keys: Expressions;
  readonly sets?: 'rollup' | 'cube' | readonly Expressions[];
  /** Without `values`, a job finds them. */
  readonly pivot?: { readonly column: UnresolvedExpression; readonly values?: Expressions };
}

/** One function of each of some numeric columns; of all of them, if none is named. */
export interface NumericAggregates {
  readonly function: 'sum' | 'avg' | 'min' | 'max';
  readonly columns: readonly Name[];
}

export const NAMED_STATISTICS = [
  'count',
  'count_distinct',
  'approx_count_distinct',
  'mean',
  'stddev',
  'min',
  'max',
] as const;

export interface Statistic {
  readonly label: string;
  /** A number is the share of a percentile. */
  readonly measure: (typeof NAMED_STATISTICS)[number] | number;
}

/** A call that no function of the user's can take the place of. */
export function builtinCall(name: string, ...args: Expressions): UnresolvedExpression & { kind: 'Function' } {
  return { kind: 'Function', name, args, isSyntax: true };
}
