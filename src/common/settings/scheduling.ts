import { anyText, oneOf, optional, positiveInteger, setting } from '../config.js';

export const scheduling = {
  maxFailures: setting({
    key: 'spark.task.maxFailures',
    format: positiveInteger,
    fallback: '4',
    fixed: true,
    summary: 'How many times a task may fail before its job does.',
  }),
  schedulerMode: setting({
    key: 'spark.scheduler.mode',
    format: oneOf('FIFO', 'FAIR'),
    fallback: 'FIFO',
    fixed: true,
    summary: 'Whether the oldest job gets the threads first, or pools of jobs share them.',
  }),
  allocationFile: setting({
    key: 'spark.scheduler.allocation.file',
    format: anyText,
    fallback: '',
    fixed: true,
    summary: 'An XML file that gives FAIR pools their `schedulingMode`, `weight` and `minShare`.',
  }),
  defaultParallelism: setting({
    key: 'spark.default.parallelism',
    format: optional(positiveInteger),
    fallback: '',
    summary:
      "The partitions of a new RDD and of an RDD's shuffle; by default the number of threads, and that of the largest input.",
  }),
};
