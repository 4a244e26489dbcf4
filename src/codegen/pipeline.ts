import type { TableForm } from '../columnar/join-table.js';
import type { Alias, Attribute, Expression, Generator, NamedExpression } from '../plan/expression.js';

/** Operators that run as one loop over the rows of each input batch. */
export interface Pipeline {
  readonly input: readonly Attribute[];
  readonly steps: readonly Step[];
  readonly sink: Sink;
}

export type Step =
  | { readonly kind: 'Filter'; readonly condition: Expression }
  | { readonly kind: 'Project'; readonly expressions: readonly NamedExpression[] }
  | ExpandStep
  | GenerateStep
  | ProbeStep;

export interface ExpandStep {
  readonly kind: 'Expand';
  readonly projections: readonly (readonly Expression[])[];
  readonly output: readonly Attribute[];
}

export interface GenerateStep {
  readonly kind: 'Generate';
  readonly generator: Generator;
  readonly columns: readonly Attribute[];
}

/**
 * What a probe row becomes.
 * - `inner`: a row for each match. `outer`: the same, or one padded with nulls. `single`: `outer`, but a
 *   second match is an error.
 * - `semi`, `anti`: itself, if it has a match or if it has none. `mark`: itself, with the answer.
 * - `track`: nothing; it only notes the build rows that it matches.
 */
export type ProbeMode = 'inner' | 'outer' | 'single' | 'semi' | 'anti' | 'mark' | 'track';

/** Looks each row up in a join table. The nth of a pipeline's probes uses the nth table. */
export interface ProbeStep {
  readonly kind: 'Probe';
  readonly mode: ProbeMode;
  /** The columns of the table's rows. */
  readonly build: readonly Attribute[];
  /** With none, every build row is a candidate. */
  readonly keys: readonly {
    readonly probe: Expression;
    readonly build: Attribute;
    readonly nullSafe: boolean;
  }[];
  readonly residual: readonly Expression[];
  /** For NOT IN: a null key on either side matches everything. */
  readonly nullAware: boolean;
  /** Whether to note the build rows that match. */
  readonly tracksMatches: boolean;
  readonly mark?: Attribute;
  /** Known where the table is built before the code is written. */
  readonly form?: TableForm;
}

export type Sink = RowSink | GroupSink;

export interface RowSink {
  readonly kind: 'Rows';
  readonly output: readonly Attribute[];
  /** Whether the input's batches last, so that the output may use their columns as they are. */
  readonly keepsInput?: boolean;
}

/** `partial` gives intermediate states, of which `final` takes one column for each aggregate as its argument. */
export type AggregateMode = 'complete' | 'partial' | 'final';

export interface GroupSink {
  readonly kind: 'Groups';
  readonly mode: AggregateMode;
  readonly keys: readonly NamedExpression[];
  /** Each is an Alias around an AggregateCall. */
  readonly aggregates: readonly Alias[];
  /** An estimate of the groups that one task makes. */
  readonly expectedGroups?: number;
  /** Its input is spilled states, so it can merge its own spills too. */
  readonly mergesSpills?: boolean;
}
