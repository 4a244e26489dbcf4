import { Column, conditionExpression, sqlColumn } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { Summaries } from './summaries.js';

/** Transformations that can take a JavaScript function of whole rows. */
export abstract class DatasetMethods<Row> extends Summaries<Row> {
  /** Keeps the rows for which the condition, a Column or SQL text, is true. */
  filter(condition: Column | string): DataFrame<Row> {
    const test = conditionExpression(typeof condition === 'string' ? sqlColumn(condition) : condition);
    return this.derive((child) => ({ kind: 'Filter', child, condition: test }));
  }

  where(condition: Column | string): DataFrame<Row> {
    return this.filter(condition);
  }
}
