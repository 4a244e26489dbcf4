import { application } from './settings/application.js';
import { cluster } from './settings/cluster.js';
import { files } from './settings/files.js';
import { history } from './settings/history.js';
import { optimizer } from './settings/optimizer.js';
import { progress } from './settings/progress.js';
import { scheduling } from './settings/scheduling.js';
import { shuffles } from './settings/shuffles.js';
import { sql } from './settings/sql.js';
import { tables } from './settings/tables.js';
import { ui } from './settings/ui.js';
import { values } from './settings/values.js';

/** The sections of docs/configuration.md, in order. */
export const settingTopics = {
  'Application, threads and memory': application,
  Scheduling: scheduling,
  Cluster: cluster,
  'JavaScript values': values,
  'SQL rules and limits': sql,
  Optimizer: optimizer,
  'Shuffles and adaptive execution': shuffles,
  Files: files,
  Tables: tables,
  'Progress bar': progress,
  'Event logs and the history server': history,
  'Web UI': ui,
};

/** Every setting that Firesteel reads. Keys under `spark.firesteel` have no counterpart in Spark. */
export const settings = {
  ...application,
  ...scheduling,
  ...cluster,
  ...values,
  ...sql,
  ...optimizer,
  ...shuffles,
  ...files,
  ...tables,
  ...progress,
  ...history,
  ...ui,
};
