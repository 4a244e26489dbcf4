import { staysOnDriver } from '../closures/travel.js';
import { FileMethods } from './file-methods.js';

/**
 * Records split into partitions, which tasks work on in parallel. Transformations give a new RDD at once and
 * compute nothing; actions run a job and return promises.
 */
export class RDD<T> extends FileMethods<T> {}

staysOnDriver(
  RDD,
  'an RDD',
  'Tasks cannot run jobs. Join the RDDs, or collect this one first and broadcast the result.',
);
