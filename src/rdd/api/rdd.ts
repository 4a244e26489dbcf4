import { FileMethods } from './file-methods.js';

/**
 * Records split into partitions, which tasks work on in parallel. Transformations give a new RDD at once and
 * compute nothing; actions run a job and return promises.
 */
export class RDD<T> extends FileMethods<T> {}
