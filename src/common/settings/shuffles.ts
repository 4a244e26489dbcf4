import { byteSize, flag, optional, positiveInteger, positiveNumber, setting } from '../config.js';

export const shuffles = {
  shufflePartitions: setting({
    key: 'spark.sql.shuffle.partitions',
    format: positiveInteger,
    fallback: '200',
    summary: 'The most partitions that a join, aggregation or sort shuffles into.',
  }),
  adaptive: setting({
    key: 'spark.sql.adaptive.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether a running query is planned again by the measured size of its finished stages.',
  }),
  adaptiveBroadcastThreshold: setting({
    key: 'spark.sql.adaptive.autoBroadcastJoinThreshold',
    format: optional(byteSize),
    fallback: '',
    summary:
      'The largest join side that may be broadcast once it has been measured; `spark.sql.autoBroadcastJoinThreshold` by default.',
  }),
  skewJoin: setting({
    key: 'spark.sql.adaptive.skewJoin.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether the skewed partitions of a shuffled join are split among several tasks.',
  }),
  skewFactor: setting({
    key: 'spark.sql.adaptive.skewJoin.skewedPartitionFactor',
    format: positiveNumber,
    fallback: '5',
    summary: "How many times the median size a join's partition must exceed to count as skewed.",
  }),
  skewThreshold: setting({
    key: 'spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes',
    format: byteSize,
    fallback: '256m',
    summary: "The size that a join's partition must exceed to count as skewed, whatever the median.",
  }),
  coalescePartitions: setting({
    key: 'spark.sql.adaptive.coalescePartitions.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether a small shuffle uses fewer partitions than `spark.sql.shuffle.partitions`.',
  }),
  advisoryPartitionBytes: setting({
    key: 'spark.sql.adaptive.advisoryPartitionSizeInBytes',
    format: byteSize,
    fallback: '64m',
    summary: 'The size that a shuffle partition should not exceed.',
  }),
};
