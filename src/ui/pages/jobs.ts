import { html } from 'hono/html';
import type { Job } from '../status/model.js';
import { jobGraph } from './drawings/stage-graphs.js';
import { activityTable } from './parts/activities.js';
import { count, dateTime, duration, shorten } from './parts/format.js';
import { metricFacts } from './parts/metrics.js';
import {
  badge,
  droppedHint,
  empty,
  executionLink,
  facts,
  heading,
  outcome,
  progress,
  section,
  statusFacts,
  subtitle,
} from './parts/widgets.js';
import { stagesTable } from './stages.js';
import { elapsed, jobUrl, type Content, type Html, type Page, type View } from './view.js';

function cancelButton(view: View, { id, status }: Job): Content {
  if (!view.cancelJob || status !== 'running') return undefined;
  return html`<form
    method="post"
    action="${view.base}/jobs/job/kill/?id=${id}"
    data-confirm="Cancel job ${id}?"
  >
    <button aria-label="Cancel job ${id}">Cancel</button>
  </form>`;
}

function stageCounts({ stages }: Job): string {
  const total = stages.running + stages.succeeded + stages.failed + stages.cancelled;
  return `${count(stages.succeeded)}/${count(total)}${stages.skipped > 0 ? `, ${count(stages.skipped)} skipped` : ''}`;
}

export function jobsTable(view: View, jobs: readonly Job[]): Html {
  return activityTable(view, {
    id: 'jobs',
    noun: 'Job',
    rows: jobs,
    label: { title: 'Description', width: 80, value: (job) => job.description },
    url: jobUrl,
    besideStatus: (job) => cancelButton(view, job),
    columns: [
      { title: 'Stages', value: (job) => job.stageIds.length, cell: stageCounts },
      { title: 'Tasks', value: (job) => job.tasks.total, cell: (job) => progress(job.tasks, job.status) },
      {
        title: 'Group',
        value: (job) => job.group,
        cell: (job) => shorten(job.group ?? '', 30),
        optional: true,
      },
    ],
  });
}

export function jobsPage(view: View): Page {
  const { info, dropped } = view.application;
  const jobs = view.application.jobs();
  const body = [
    heading('Jobs'),
    facts({
      Started: dateTime(info.startTime),
      Uptime: duration(elapsed(view, info)),
      Master: info.master,
      ...statusFacts(jobs),
    }),
    jobs.length > 0
      ? jobsTable(view, jobs)
      : empty(
          html`No jobs yet. An action, such as <code>collect()</code> or <code>count()</code>, starts one.`,
        ),
    droppedHint(dropped.jobs, 'job', 'jobs', 'spark.ui.retainedJobs'),
  ];
  return { title: 'Jobs', body };
}

export function jobPage(view: View, job: Job): Page {
  const title = `Job ${job.id}`;
  const stages = job.stageIds.flatMap((id) => view.application.stage(id) ?? []);
  const body = [
    heading(title, badge(job.status), cancelButton(view, job)),
    subtitle(job.description),
    outcome(job),
    facts({
      Started: dateTime(job.startTime),
      Duration: duration(elapsed(view, job)),
      Tasks: progress(job.tasks, job.status),
      Query:
        job.executionId !== undefined && executionLink(view, job.executionId, `Query ${job.executionId}`),
      Group: job.group,
      Pool: job.pool !== 'default' && job.pool,
      ...metricFacts(job.metrics),
    }),
    stages.length > 0 && [
      section('graph', 'Graph', jobGraph(view, stages)),
      section('stages', 'Stages', stagesTable(view, stages)),
    ],
    job.stageIds.length === 0 && empty('This job has started no stage.'),
    droppedHint(job.stageIds.length - stages.length, 'stage', 'stages', 'spark.ui.retainedStages'),
  ];
  return { title, body };
}
