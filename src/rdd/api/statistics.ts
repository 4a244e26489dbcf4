import { Actions } from './actions.js';

/** The actions on an RDD of numbers. */
export abstract class Statistics<T> extends Actions<T> {}
