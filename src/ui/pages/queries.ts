import { html } from 'hono/html';
import type { Execution, PlanNode } from '../status/model.js';
import { argumentsOf, heatOf, planGraph, totalTime } from './drawings/plan-graph.js';
import { jobsTable } from './jobs.js';
import { activityTable } from './parts/activities.js';
import { count, dateTime, duration, shorten } from './parts/format.js';
import { countColumn, sizeColumn, table } from './parts/table.js';
import {
  badge,
  code,
  disclosure,
  droppedHint,
  empty,
  facts,
  heading,
  hint,
  jobLink,
  meter,
  outcome,
  section,
  statusFacts,
  subtitle,
} from './parts/widgets.js';
import { elapsed, executionUrl, type Content, type Html, type Page, type View } from './view.js';

const LISTED_JOBS = 8;

function jobLinks(view: View, { jobIds }: Execution): Content {
  const links = jobIds.slice(0, LISTED_JOBS).map((id, index) => [index > 0 && ', ', jobLink(view, id)]);
  return [links, jobIds.length > LISTED_JOBS && ` and ${count(jobIds.length - LISTED_JOBS)} more`];
}

function queriesTable(view: View, queries: readonly Execution[]): Html {
  return activityTable(view, {
    id: 'queries',
    noun: 'Query',
    rows: queries,
    label: { title: 'Description', width: 160, value: (query) => query.description },
    url: executionUrl,
    columns: [{ title: 'Jobs', cell: (query) => jobLinks(view, query) }],
  });
}

export function queriesPage(view: View): Page {
  const queries = view.application.executions();
  const body = [
    heading('SQL and DataFrame queries'),
    queries.length > 0
      ? [facts(statusFacts(queries)), queriesTable(view, queries)]
      : empty(
          html`No queries yet. One appears when a DataFrame is run, as by
            <code>spark.sql('SELECT 1').show()</code>.`,
        ),
    droppedHint(view.application.dropped.executions, 'query', 'queries', 'spark.sql.ui.retainedExecutions'),
  ];
  return { title: 'SQL', body };
}

function operatorsTable(view: View, plan: readonly PlanNode[]): Html {
  const total = totalTime(plan);
  const timeCell = ({ time, rows, loop }: PlanNode): Content =>
    time === undefined
      ? rows !== undefined && loop !== undefined && html`<span class="quiet">in loop ${loop}</span>`
      : meter(time / total, heatOf(time / total), duration(time));
  return table<PlanNode>(view.query, {
    id: 'operators',
    rows: plan,
    key: (node) => node.id,
    // The graph links to every row.
    pageSize: plan.length,
    columns: [
      { title: 'Id', value: (node) => node.id },
      {
        title: 'Operator',
        kind: 'long',
        value: (node) => node.name,
        cell: (node) => html`<b>${node.name}</b> <code class="quiet">${argumentsOf(node)}</code>`,
      },
      { title: 'Inputs', cell: (node) => shorten(node.inputs.join(', '), 20) },
      { title: 'Loop', value: (node) => node.loop, optional: true },
      countColumn('Estimate', (node) => node.estimatedRows),
      countColumn('Rows', (node) => node.rows),
      { title: 'Time', kind: 'number', value: (node) => node.time, cell: timeCell },
      sizeColumn('Memory', (node) => node.peakMemory, true),
      sizeColumn('Spill', (node) => node.spilledBytes, true),
    ],
  });
}

const PLAN_LEGEND =
  'Rows flow downwards, and the table of a join enters from the side. Operators in one box are fused into one ' +
  'generated loop. Times are summed over tasks, and the largest shares are coloured.';

export function queryPage(view: View, query: Execution): Page {
  const { plan, sql, description } = query;
  const title = `Query ${query.id}`;
  const jobs = query.jobIds.flatMap((id) => view.application.job(id) ?? []);
  const loops = query.code.map(({ loop, source }) => {
    const names = plan.filter((node) => node.loop === loop).map((node) => node.name);
    const summary = html`Loop ${loop} <span class="quiet">${names.reverse().join(' → ')}</span>`;
    return disclosure(`loop-${loop}`, summary, code(source));
  });
  const body = [
    heading(title, badge(query.status)),
    shorten(description, 60) !== shorten(sql ?? '', 60) && subtitle(description),
    sql !== undefined && html`<div class="sql card" id="sql">${code(sql)}</div>`,
    outcome(query),
    facts({
      Started: dateTime(query.startTime),
      Duration: duration(elapsed(view, query)),
      'Time in operators': totalTime(plan) > 0 && duration(totalTime(plan)),
      Rows: plan[0]?.rows !== undefined && count(plan[0].rows),
      Jobs: query.jobIds.length > 0 && jobLinks(view, query),
    }),
    plan.length > 0
      ? [
          section('plan', 'Plan', planGraph(plan), hint(PLAN_LEGEND)),
          section(
            'operators',
            'Operators',
            operatorsTable(view, plan),
            disclosure('plan-text', 'The plan as text', code(query.planText)),
          ),
        ]
      : empty(query.status === 'running' ? 'The query is being planned.' : 'The query ended without a plan.'),
    jobs.length > 0 && section('jobs', 'Jobs', jobsTable(view, jobs)),
    loops.length > 0 && section('code', 'Generated code', loops),
  ];
  return { title, body };
}
