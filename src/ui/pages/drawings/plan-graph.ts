/** A query's operators, with rows flowing downwards. Those of one generated loop are one box, with one time. */
import { html } from 'hono/html';
import type { PlanNode } from '../../status/model.js';
import { counted, duration, percent, shorten, size, wrap } from '../parts/format.js';
import type { Content, Html } from '../view.js';
import { band, drawGraph, text, type Box } from './graph.js';

const WIDTH = 300;
const LINE = 14;
const FOOTER = 24;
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

/** A box has no room for a file's folders, nor for the numbers that tell columns of one name apart. */
export function abridged(description: string): string {
  return description.replace(/(?<=[\w)])#\d+/g, '').replace(/(?<= )(?:[A-Z]:)?[/\\]\S*[/\\](?=\S)/g, '…/');
}

/** The operators of each box, in the order in which rows pass them. */
function chainsOf(plan: readonly PlanNode[]): PlanNode[][] {
  const left = new Set(plan);
  const chains: PlanNode[][] = [];
  for (const last of left) {
    const chain: PlanNode[] = [];
    const isFused = (input: PlanNode): boolean =>
      left.has(input) && input.loop !== undefined && input.loop === last.loop;
    for (
      let node: PlanNode | undefined = last;
      node;
      node = node.inputs.map((id) => plan[id]).find(isFused)
    ) {
      left.delete(node);
      chain.unshift(node);
    }
    chains.push(chain);
  }
  return chains;
}

function operatorBand(node: PlanNode, lines: readonly string[], top: number, height: number): Html {
  const rows = node.rows === undefined ? '' : counted(node.rows, 'row');
  return band(top, height, node.description, `#operators-${node.id}`, [
    top > 0 && html`<path class="divider" d="M0 0.5H${WIDTH / 2 - 5}l5 5l5 -5H${WIDTH}" />`,
    text('name', 12, 20, shorten(node.name, Math.max(12, 34 - rows.length))),
    text('rows end', WIDTH - 12, 20, rows),
    lines.map((line, index) => text('detail', 12, 21 + (index + 1) * LINE, line)),
  ]);
}

function footer({ loop, time, spilledBytes }: PlanNode, share: number, top: number): Content {
  const notes = [loop !== undefined && `Loop ${loop}`, spilledBytes && `${size(spilledBytes)} spilled`];
  return [
    html`<path class="footer" d="M1 ${top}H${WIDTH - 1}v${FOOTER - 6}q0 5 -5 5H6q-5 0 -5 -5z" />`,
    html`<rect class="share" x="1" y="${top}" width="${(share * (WIDTH - 2)).toFixed(1)}" height="2" />`,
    text('aside', 12, top + 17, notes.filter(Boolean).join(' · ')),
    text('cost end', WIDTH - 12, top + 17, time !== undefined && `${duration(time)} · ${percent(share)}`),
  ];
}

/** A box has the id of its last operator, which is the only one that other boxes read. */
function chainBox(chain: readonly PlanNode[], total: number): Box {
  const last = chain.at(-1)!;
  const share = (last.time ?? 0) / total || 0;
  let bottom = 0;
  const bands = chain.map((node) => {
    const lines = wrap(abridged(argumentsOf(node)), 41, 2).filter(Boolean);
    const top = bottom;
    bottom += 30 + lines.length * LINE;
    return { node, lines, top, height: bottom - top };
  });
  // A loop's rows come from the first input of its first operator. All its other inputs are the tables of joins.
  const inputs = last.loop === undefined ? last.inputs : chain[0].inputs.slice(0, 1);
  const sideInputs = bands.flatMap(({ node, top }, index) =>
    node.inputs
      .filter((id) => (index === 0 ? !inputs.includes(id) : id !== chain[index - 1].id))
      .map((id) => ({ id: String(id), y: top + 16 })),
  );
  return {
    id: String(last.id),
    inputs: inputs.map(String),
    sideInputs,
    width: WIDTH,
    height: bottom + FOOTER,
    kind: heatOf(share),
    content: () => [
      footer(last, share, bottom),
      bands.map(({ node, lines, top, height }) => operatorBand(node, lines, top, height)),
    ],
  };
}

export function planGraph(plan: readonly PlanNode[]): Html {
  const total = totalTime(plan);
  const boxes = chainsOf(plan)
    .map((chain) => chainBox(chain, total))
    .reverse();
  return drawGraph({ id: 'plan-graph', label: 'The plan as a graph', direction: 'TB', boxes });
}
