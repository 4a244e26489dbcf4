/** A query's operators, with rows flowing downwards. Those of one generated loop share a frame and a time. */
import { html } from 'hono/html';
import type { PlanNode } from '../../status/model.js';
import { counted, duration, percent, shorten, size, wrap } from '../parts/format.js';
import { length } from '../parts/widgets.js';
import type { Content, Html } from '../view.js';
import { drawGraph, text, type Box, type Group } from './graph.js';

const WIDTH = 264;
const LINE = 14;
/** Shares of the time of all operators. */
const HOT = 0.25;
const WARM = 0.1;

export function totalTime(plan: readonly PlanNode[]): number {
  return plan.reduce((sum, { time = 0 }) => sum + time, 0);
}

export function heatOf(share: number): 'hot' | 'warm' | 'cool' {
  return share >= HOT ? 'hot' : share >= WARM ? 'warm' : 'cool';
}

export function argumentsOf({ name, description }: PlanNode): string {
  return description.startsWith(name) ? description.slice(name.length).trim() : description;
}

/** A box has no room for the numbers that tell columns of one name apart. */
export function withoutColumnIds(description: string): string {
  return description.replace(/(?<=[\w)])#\d+/g, '');
}

function operatorBox(node: PlanNode, total: number, loopTime: number | undefined): Box {
  const { id, name, loop, rows, time, spilledBytes } = node;
  const share = (loopTime ?? time ?? 0) / total || 0;
  const lines = wrap(withoutColumnIds(argumentsOf(node)), 36, 2).filter(Boolean);
  const height = 48 + lines.length * LINE;
  const flow = [rows !== undefined && counted(rows, 'row'), spilledBytes && `${size(spilledBytes)} spilled`];
  const cost =
    time === undefined ? loop !== undefined && `in loop ${loop}` : `${duration(time)} · ${percent(share)}`;
  const content = (): Content => [
    text('name', 12, 20, shorten(name, 28)),
    lines.map((line, index) => text('detail', 12, 21 + (index + 1) * LINE, line)),
    text('figure', 12, height - 11, flow.filter(Boolean).join(', ') || 'no rows counted'),
    text(
      time === undefined ? 'aside end' : 'figure cost end',
      WIDTH - 12,
      spilledBytes ? 20 : height - 11,
      cost,
    ),
    time !== undefined &&
      html`<rect
        class="share"
        x="4"
        y="${height - 4}"
        width="${length(share * 0.97)}"
        height="3"
        rx="1.5"
      />`,
  ];
  return {
    id: `operator ${id}`,
    inputs: node.inputs.map((input) => `operator ${input}`),
    width: WIDTH,
    height,
    group: loop === undefined ? undefined : `loop ${loop}`,
    kind: time === undefined ? undefined : heatOf(share),
    url: `#operators-${id}`,
    tooltip: node.description,
    content,
  };
}

export function planGraph(plan: readonly PlanNode[]): Html {
  const total = totalTime(plan);
  const loopTimes = new Map<number | undefined, number | undefined>();
  for (const { loop, time } of plan) if (loop !== undefined) loopTimes.set(loop, loopTimes.get(loop) ?? time);
  const groups = [...loopTimes].map(([loop, time = 0]): Group => ({
    id: `loop ${loop}`,
    kind: heatOf(time / total),
    label: `Loop ${loop}`,
  }));
  const boxes = plan.map((node) => operatorBox(node, total, loopTimes.get(node.loop))).reverse();
  return drawGraph({ id: 'plan-graph', label: 'The plan as a graph', direction: 'TB', boxes, groups });
}
