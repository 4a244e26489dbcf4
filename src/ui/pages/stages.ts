import type { Stage, Task } from '../status/model.js';
import { stageGraph } from './drawings/stage-graphs.js';
import { timeline } from './drawings/timeline.js';
import { activityTable } from './parts/activities.js';
import { dateTime, duration } from './parts/format.js';
import { metricColumns, metricFacts } from './parts/metrics.js';
import { durationColumn, table, timeColumn, type Column } from './parts/table.js';
import {
  badge,
  droppedHint,
  empty,
  errorText,
  executionLink,
  facts,
  heading,
  jobLink,
  outcome,
  progress,
  section,
  statusFacts,
  subtitle,
} from './parts/widgets.js';
import { accumulatorsTable } from './resources.js';
import { skewSection } from './skew.js';
import { elapsed, stageUrl, type Html, type Page, type View } from './view.js';

export function stagesTable(view: View, stages: readonly Stage[]): Html {
  return activityTable(view, {
    id: 'stages',
    noun: 'Stage',
    rows: stages,
    label: { title: 'Name', width: 80, value: (stage) => stage.name },
    url: stageUrl,
    columns: [
      { title: 'Job', value: (stage) => stage.jobId, cell: (stage) => jobLink(view, stage.jobId) },
      {
        title: 'Tasks',
        value: (stage) => stage.tasks.total,
        cell: (stage) => stage.status !== 'skipped' && progress(stage.tasks, stage.status),
      },
      ...metricColumns('major'),
    ],
  });
}

export function stagesPage(view: View): Page {
  const stages = view.application.stages();
  const body = [
    heading('Stages'),
    stages.length > 0
      ? [facts(statusFacts(stages)), stagesTable(view, stages)]
      : empty('No stages yet. Each job runs one for its result, and one for each shuffle before that.'),
    droppedHint(view.application.dropped.stages, 'stage', 'stages', 'spark.ui.retainedStages'),
  ];
  return { title: 'Stages', body };
}

const TASK_COLUMNS: readonly Column<Task>[] = [
  { title: 'Task', value: (task) => task.id },
  { title: 'Partition', value: (task) => task.partition },
  { title: 'Attempt', value: (task) => task.attempt, optional: true },
  { title: 'Executor', value: (task) => task.executorId },
];

function tasksTable(view: View, rows: readonly Task[]): Html {
  const columns: Column<Task>[] = [
    ...TASK_COLUMNS,
    { title: 'Status', value: (task) => task.status, cell: (task) => badge(task.status) },
    timeColumn('Started', (task) => task.startTime),
    durationColumn('Duration', (task) => elapsed(view, task)),
    ...metricColumns('all'),
  ];
  return table(view.query, { id: 'tasks', rows, columns, key: (task) => task.id });
}

function failuresTable(view: View, rows: readonly Task[]): Html {
  const columns: Column<Task>[] = [
    ...TASK_COLUMNS,
    {
      title: 'Error',
      kind: 'long',
      value: (task) => task.error,
      cell: (task) => errorText(`error-${task.id}`, task.error),
    },
  ];
  return table(view.query, { id: 'failures', rows, columns, key: (task) => task.id, pageSize: 10 });
}

export function stagePage(view: View, stage: Stage): Page {
  const title = `Stage ${stage.id}`;
  const tasks = view.application.tasks(stage.id);
  const failures = tasks.filter(({ status }) => status === 'failed');
  const executionId = view.application.job(stage.jobId)?.executionId;
  const ran = stage.status !== 'skipped';
  const body = [
    heading(title, badge(stage.status)),
    subtitle(stage.name),
    outcome(stage),
    facts({
      Job: jobLink(view, stage.jobId, `Job ${stage.jobId}`),
      Query: executionId !== undefined && executionLink(view, executionId, `Query ${executionId}`),
      Started: ran && dateTime(stage.startTime),
      Duration: ran && duration(elapsed(view, stage)),
      Tasks: ran && progress(stage.tasks, stage.status),
      'Time in tasks': ran && duration(stage.metrics.runTime),
      ...metricFacts(stage.metrics),
    }),
    !ran && empty('This stage ran no tasks, because an earlier job had already written its shuffle.'),
    failures.length > 0 && section('failures', 'Failures', failuresTable(view, failures)),
    stage.graph.length > 0 && section('graph', 'Graph', stageGraph(view, stage)),
    tasks.length > 0 && section('timeline', 'Timeline', timeline(view, stage, tasks)),
    skewSection(view, tasks),
    stage.accumulators.length > 0 &&
      section('accumulators', 'Accumulators', accumulatorsTable(view, stage.accumulators)),
    tasks.length > 0 && section('tasks', 'Tasks', tasksTable(view, tasks)),
    droppedHint(stage.droppedTasks, 'task', 'tasks', 'spark.ui.retainedTasks'),
  ];
  return { title, body };
}
