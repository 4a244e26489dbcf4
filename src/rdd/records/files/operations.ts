import type { AnyOperation } from '../../operation.js';

export const fileOperations: readonly AnyOperation[] = [];
