/** The stages of a job, and the steps of a stage. */
import { html } from 'hono/html';
import type { Stage, StageNode } from '../../status/model.js';
import { count, counted, duration, shorten, wrap } from '../parts/format.js';
import { length } from '../parts/widgets.js';
import { elapsed, stageUrl, type Content, type Html, type View } from '../view.js';
import { band, drawGraph, text, type Box } from './graph.js';
import { abridged } from './plan-graph.js';

const WIDTH = 216;
const LINE = 16;
const LISTED_STEPS = 6;
/** A longer chain of steps is drawn downwards. */
const STEPS_ACROSS = 5;

function stageBox(view: View, stage: Stage): Box {
  const { id, status, tasks, graph } = stage;
  const names = graph.map(({ name, cached }) =>
    cached ? `${shorten(name, 19)} (cached)` : shorten(name, 28),
  );
  const hidden = names.length - LISTED_STEPS + 1;
  const steps = hidden > 1 ? names.toSpliced(2, hidden, `… ${count(hidden)} more`) : names;
  const height = 58 + steps.length * LINE;
  const done = `${count(tasks.succeeded)}/${counted(tasks.total, 'task')} · ${duration(elapsed(view, stage))}`;
  const content = (): Content => [
    text('name', 12, 21, `Stage ${id}`),
    text('status end', WIDTH - 12, 21, status),
    steps.map((step, index) => text('detail', 12, 24 + (index + 1) * LINE, step)),
    text('figure', 12, height - 13, status === 'skipped' ? 'its shuffle was reused' : done),
    html`<rect
      class="share"
      x="4"
      y="${height - 4}"
      width="${length((tasks.succeeded / tasks.total) * 0.96)}"
      height="3"
      rx="1.5"
    />`,
  ];
  const inputs = stage.parentIds.map(String);
  return {
    id: `${id}`,
    inputs,
    width: WIDTH,
    height,
    kind: status,
    content: () => band(0, height, stage.name, stageUrl(view, id), content()),
  };
}

export function jobGraph(view: View, stages: readonly Stage[]): Html {
  const boxes = stages.map((stage) => stageBox(view, stage));
  return drawGraph({ id: 'job-graph', label: 'The stages as a graph', direction: 'LR', boxes });
}

function stepBox({ id, name, detail = '', partitions, cached, inputs, fromStageId }: StageNode): Box {
  const names = wrap(name, 23, 2);
  // The detail has a line for each operator, or says where an RDD was made. Either may repeat the name.
  const details = (detail.startsWith(`${name} `) ? detail.slice(name.length) : detail).split(
    '\n',
    LISTED_STEPS,
  );
  const lines = details
    .flatMap((line) => wrap(abridged(line), 29, details.length > 1 ? 1 : 3))
    .filter(Boolean);
  const height = 36 + (names.length + lines.length) * LINE;
  return {
    id: `${id}`,
    inputs: [...inputs.map(String), ...(fromStageId === undefined ? [] : [`stage ${fromStageId}`])],
    width: WIDTH,
    height,
    kind: cached ? 'cached' : undefined,
    content: () =>
      band(0, height, detail || name, undefined, [
        names.map((line, index) => text('name', 12, 21 + index * LINE, line)),
        lines.map((line, index) => text('detail', 12, 21 + (names.length + index) * LINE, line)),
        text('figure', 12, height - 12, counted(partitions, 'partition')),
        cached && text('status end', WIDTH - 12, height - 12, 'cached'),
      ]),
  };
}

function sourceBox(view: View, id: number): Box {
  const url = view.application.stage(id) && stageUrl(view, id);
  const content = (): Content =>
    band(0, 32, `The shuffle that stage ${id} wrote`, url, text('name middle', 52, 21, `Stage ${id}`));
  return { id: `stage ${id}`, inputs: [], width: 104, height: 32, kind: 'source', content };
}

export function stageGraph(view: View, { graph }: Stage): Html {
  const sources = new Set(graph.flatMap(({ fromStageId }) => fromStageId ?? []));
  const boxes = [...[...sources].map((id) => sourceBox(view, id)), ...graph.map(stepBox)];
  const depths = new Map<number, number>();
  for (const { id, inputs } of graph)
    depths.set(id, 1 + inputs.reduce((most, input) => Math.max(most, depths.get(input) ?? 0), 0));
  const direction = [...depths.values()].some((depth) => depth > STEPS_ACROSS) ? 'TB' : 'LR';
  return drawGraph({ id: 'stage-graph', label: 'The steps of the stage as a graph', direction, boxes });
}
