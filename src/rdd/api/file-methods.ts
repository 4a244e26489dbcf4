import { PairMethods } from './pair-methods.js';

/** The methods of an RDD that deal with files and processes. */
export abstract class FileMethods<T> extends PairMethods<T> {}
