declare const valueType: unique symbol;

/**
 * Stands for a value that every task of a job scope may read. It is plain data, so it may sit anywhere inside
 * an operation's parameters; `TaskContext.broadcastValue` gives the value.
 */
export interface Broadcast<T> {
  readonly broadcastId: number;
  /** Never present: it only carries the value's type. */
  readonly [valueType]?: T;
}
