import type { Repertoire } from '../rdd/operation.js';
import { recordCodec } from '../rdd/records/codec.js';
import { recordOperations } from '../rdd/records/operations.js';
import { batchCodec } from './caching/operations.js';
import { sqlOperations } from './operations.js';

/** All that a session's tasks can be asked to do. */
export const repertoire: Repertoire = {
  operations: [...sqlOperations, ...recordOperations],
  codecs: [recordCodec, batchCodec],
};
