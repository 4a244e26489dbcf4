import { inspect } from 'node:util';
import { staysOnDriver } from '../closures/travel.js';
import { FileMethods } from './file-methods.js';

/** RDDs know nothing of SQL, so its API adds the types `frame` and `schema` to this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface SqlTypes<Item> {}

type SqlType<Item, Name extends string> = SqlTypes<Item> extends Record<Name, infer Type> ? Type : unknown;

/**
 * Records split into partitions, which tasks work on in parallel. Transformations give a new RDD at once and
 * compute nothing; actions run a job and return promises.
 */
export class RDD<T> extends FileMethods<T> {
  /** The records as a DataFrame, as `spark.createDataFrame(rdd, schema)` gives them. */
  toDF<Item>(this: RDD<Item>): SqlType<Item, 'frame'>;
  toDF(schema: SqlType<unknown, 'schema'>): SqlType<unknown, 'frame'>;
  toDF(schema?: unknown): unknown {
    return this.definition.driver.session.frameOf(this, schema);
  }

  /** @internal */
  [inspect.custom](): string {
    const { id, name, callSite, storageLevel } = this.definition;
    const stored = storageLevel === 'NONE' ? '' : `, ${storageLevel}`;
    return `RDD[${id}] ${name ?? String(callSite)}${stored}`;
  }
}

staysOnDriver(
  RDD,
  'an RDD',
  'Tasks cannot run jobs. Join the RDDs, or collect this one first and broadcast the result.',
);
