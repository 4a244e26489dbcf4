import { Statistics } from './statistics.js';

/** The methods of an RDD that deal with keys. */
export abstract class PairMethods<T> extends Statistics<T> {}
