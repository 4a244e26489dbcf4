// The entry of a worker thread: the RDD core's task runner, given the operations of SQL and of RDDs.
import { repertoire } from './physical/repertoire.js';
import { serveTasks } from './rdd/executors/worker-main.js';

serveTasks(repertoire);
