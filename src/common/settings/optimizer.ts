import { byteSize, flag, limit, oneOf, orAuto, setting } from '../config.js';

export const optimizer = {
  broadcastThreshold: setting({
    key: 'spark.sql.autoBroadcastJoinThreshold',
    format: orAuto(byteSize),
    fallback: 'auto',
    summary:
      'The largest join side that may be broadcast; -1 for none, and `auto` for an eighth of the memory budget.',
  }),
  runtimeFilters: setting({
    key: 'spark.sql.optimizer.runtime.bloomFilter.enabled',
    format: flag,
    fallback: 'true',
    summary:
      "Whether a join's keys, or a scalar subquery's value, filter the scans that they are compared with.",
  }),
  dynamicPartitionPruning: setting({
    key: 'spark.sql.optimizer.dynamicPartitionPruning.enabled',
    format: flag,
    fallback: 'true',
    summary:
      "Whether a join's keys, or a scalar subquery's value, filter a table's partition columns, which skips whole folders.",
  }),
  reuseExchanges: setting({
    key: 'spark.sql.exchange.reuse',
    format: flag,
    fallback: 'true',
    summary: 'Whether the repeated parts of a query may share their rows, shuffles and broadcast tables.',
  }),
  windowGroupLimitThreshold: setting({
    key: 'spark.sql.optimizer.windowGroupLimitThreshold',
    format: limit,
    fallback: '1000',
    summary:
      'The largest bound on a rank, as in `rank() <= 10`, for which rows are dropped before the window; -1 for none.',
  }),
  optimizer: setting({
    key: 'spark.firesteel.optimizer.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether queries are optimized. Off leaves only the rules without which a plan cannot run.',
  }),
  shareSubplans: setting({
    key: 'spark.firesteel.optimizer.shareSubplans',
    format: oneOf('cost', 'always'),
    fallback: 'cost',
    summary:
      'When the repeated parts of a query are computed once: where that is cheaper, or wherever it can be done.',
  }),
  optionalRewrites: setting({
    key: 'spark.firesteel.optimizer.rewrites',
    format: oneOf('cost', 'always'),
    fallback: 'cost',
    summary:
      'When rows are grouped or limited early, and grouping sets computed from finer ones: where that is cheaper, or wherever it can be done.',
  }),
  checkPlans: setting({
    key: 'spark.sql.planChangeValidation',
    format: flag,
    fallback: 'false',
    summary: 'Whether a rule that breaks a plan, or a batch of rules that does not settle, is an error.',
  }),
};
