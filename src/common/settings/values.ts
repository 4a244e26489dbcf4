import { flag, oneOf, setting } from '../config.js';

export const values = {
  bigintValues: setting({
    key: 'spark.firesteel.values.bigint',
    format: flag,
    fallback: 'false',
    summary: 'Whether actions give a BIGINT as a `bigint` and not as a `number`.',
  }),
  decimalValues: setting({
    key: 'spark.firesteel.values.decimal',
    format: oneOf('string', 'number'),
    fallback: 'string',
    summary: 'Whether actions give a DECIMAL as an exact `string` or as the nearest `number`.',
  }),
  temporalValues: setting({
    key: 'spark.firesteel.values.temporal',
    format: oneOf('date', 'string'),
    fallback: 'date',
    summary:
      'Whether actions give a DATE or TIMESTAMP as a `date` or as a `string`, which keeps microseconds.',
  }),
};
