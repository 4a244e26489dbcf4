import type { AnyOperation } from '../../operation.js';
import { pipeThrough } from './piping.js';
import { readLines, readObjects, readWholeTexts } from './reading.js';
import { writePart } from './writing.js';

export const fileOperations: readonly AnyOperation[] = [
  readLines,
  readWholeTexts,
  readObjects,
  writePart,
  pipeThrough,
];
