import type { AnyOperation } from '../../operation.js';

export const keyedOperations: readonly AnyOperation[] = [];
