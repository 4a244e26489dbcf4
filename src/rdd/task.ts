/** One partition of one RDD. Numbers refer to the task's resources and, in `inputs`, to its earlier steps. */
export type Step =
  | { readonly kind: 'data'; readonly chunks: readonly unknown[] }
  | { readonly kind: 'shuffle'; readonly mapOutputs: number; readonly partition: number }
  | {
      readonly kind: 'pipe';
      readonly operation: string;
      readonly params: number;
      readonly partition: number;
      readonly inputs: readonly number[];
    };

/**
 * What becomes of the last step's chunks. The task's result is an array of them for `collect`, a MapOutput for
 * `shuffle`, and nothing for `stream`, which delivers them as they are made.
 */
export type TaskOutput =
  | { readonly kind: 'collect' }
  | { readonly kind: 'stream' }
  | { readonly kind: 'shuffle'; readonly partitionCount: number };

/** The work for one partition of a stage, as plain data. */
export interface Task {
  readonly scope: number;
  readonly steps: readonly Step[];
  readonly output: TaskOutput;
  /**
   * What tasks have in common: parameters, broadcast values and map outputs. Within a scope an id always means
   * the same value, so an executor sends each to a worker only once.
   */
  readonly resources: ReadonlyMap<number, unknown>;
}
