import type { AnyOperation } from '../../rdd/operation.js';
import { writeFiles } from './write-files.js';

/** What commands can ask a task to do. Workers load this, so it must not lead to the parser. */
export const commandOperations: readonly AnyOperation[] = [writeFiles];
