import type { Shipped } from '../rdd/closures/ship.js';
import type { Field } from '../types/data-type.js';
import type { UserCode } from './user-code.js';

/** A user's function over a partition's batches, and the operation that knows how to call it. */
export interface BatchCall<Options = unknown> {
  readonly code: UserCode;
  /** The name of an operation from batches to batches, whose parameters are `BatchCallParams`. */
  readonly operation: string;
  /** Plain data. */
  readonly options: Options;
}

export interface BatchArgument extends Field {
  /** Which column of the input batches it is. */
  readonly position: number;
}

export interface BatchCallParams<Options = unknown> {
  /** That of the code. */
  readonly name: string;
  readonly code: Shipped<unknown>;
  readonly options: Options;
  readonly args: readonly BatchArgument[];
  /** What the operation makes. */
  readonly columns: readonly Field[];
}
