// The entry of a worker thread: the RDD core's task runner, given the operations that SQL stages use.
import { sqlOperations } from './physical/operations.js';
import { serveTasks } from './rdd/worker-main.js';

serveTasks(sqlOperations);
