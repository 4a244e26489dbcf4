import { ContextBase } from './context-base.js';

/** The methods of a SparkContext that deal with files. */
export abstract class FileSources extends ContextBase {}
