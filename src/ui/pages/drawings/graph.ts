/** Lays out a directed graph with dagre and draws it as SVG. Callers draw what is inside the boxes. */
import {
  Graph,
  layout,
  type Edge,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
  type Point,
} from '@dagrejs/dagre';
import { html } from 'hono/html';
import { count } from '../parts/format.js';
import { empty } from '../parts/widgets.js';
import type { Content, Html } from '../view.js';

/** Layout runs on the application's own thread and takes more than linear time, with groups above all. */
const MAX_GROUPED_BOXES = 120;
const MAX_BOXES = 400;
const KEPT_LAYOUTS = 16;
/** Beyond this width, a graph that is shrunk to fit the page cannot be read. */
const MAX_SHRUNK_WIDTH = 1900;
const PAGE_WIDTH = 1100;

export interface Box {
  readonly id: string;
  readonly inputs: readonly string[];
  readonly width: number;
  readonly height: number;
  readonly group?: string;
  readonly kind?: string;
  readonly url?: string;
  readonly tooltip: string;
  /** Drawn from the box's top left corner, and clipped to it. */
  readonly content: () => Content;
}

export interface Group {
  readonly id: string;
  readonly kind: string;
  readonly label: string;
}

export interface Drawing {
  readonly id: string;
  readonly label: string;
  readonly direction: 'TB' | 'LR';
  readonly boxes: readonly Box[];
  readonly groups?: readonly Group[];
}

type Layout = Graph<GraphLabel, NodeLabel, EdgeLabel>;

/** A live page is drawn again each second, mostly with new figures in the same shape. */
const layouts = new Map<string, Layout>();

function layOut({ direction, boxes, groups = [] }: Drawing): Layout {
  const key = JSON.stringify([
    direction,
    boxes.map((box) => [box.id, box.inputs, box.width, box.height, box.group]),
  ]);
  const known = layouts.get(key);
  if (known) return known;

  const compound = groups.length > 0 && boxes.length <= MAX_GROUPED_BOXES;
  const graph: Layout = new Graph({ compound });
  const ranksep = compound ? 22 : direction === 'LR' ? 44 : 28;
  graph.setGraph({ rankdir: direction, ranksep, nodesep: 20, edgesep: 8, marginx: 16, marginy: 20 });
  if (compound) for (const { id } of groups) graph.setNode(id, { width: 0, height: 0 });
  for (const { id, width, height, group } of boxes) {
    graph.setNode(id, { width, height });
    if (compound && group !== undefined) graph.setParent(id, group);
  }
  for (const { id, inputs } of boxes) {
    for (const input of inputs) if (graph.hasNode(input)) graph.setEdge(input, id, {});
  }
  layout(graph);

  if (layouts.size === KEPT_LAYOUTS) layouts.delete(layouts.keys().next().value!);
  layouts.set(key, graph);
  return graph;
}

function cornerOf({ x = 0, y = 0, width, height }: NodeLabel): Point {
  return { x: Math.round(x - width / 2), y: Math.round(y - height / 2) };
}

/** A line from the first point to the last, with the corners between them rounded. */
function pathThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const between = (a: Point, b: Point): string => at({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const bends = points
    .slice(1, -1)
    .map(
      (point, index) => `L${between(points[index], point)}Q${at(point)} ${between(point, points[index + 2])}`,
    );
  return `M${at(points[0])}${bends.join('')}L${at(points.at(-1)!)}`;
}

function drawBox({ kind, url, tooltip, content, width, height }: Box, place: NodeLabel): Html {
  const { x, y } = cornerOf(place);
  const box = html`<g class="box ${kind}" transform="translate(${x} ${y})">
    <title>${tooltip}</title>
    <rect class="outline" width="${width}" height="${height}" rx="6" />
    <svg width="${width}" height="${height}">${content()}</svg>
  </g>`;
  return url === undefined ? box : html`<a href="${url}">${box}</a>`;
}

function drawGroup({ kind, label }: Group, place: NodeLabel | undefined): Content {
  if (!place) return undefined;
  const { x, y } = cornerOf(place);
  return html`<g class="group ${kind}" transform="translate(${x} ${y})">
    <rect width="${place.width}" height="${place.height}" rx="9" />
    <text x="12" y="15">${label}</text>
  </g>`;
}

export function text(kind: string, x: number, y: number, content: Content): Html {
  return html`<text class="${kind}" x="${x}" y="${y}">${content}</text>`;
}

export function drawGraph(drawing: Drawing): Html {
  const { id, label, boxes, groups = [] } = drawing;
  if (boxes.length > MAX_BOXES) {
    return empty(
      `With ${count(boxes.length)} nodes, this graph is too large to draw. The limit is ${MAX_BOXES}.`,
    );
  }
  const graph = layOut(drawing);
  const width = Math.ceil(graph.graph().width!);
  const height = Math.ceil(graph.graph().height!);
  const edges = graph
    .edges()
    .map(
      (edge: Edge) =>
        html`<path
          class="edge"
          d="${pathThrough(graph.edge(edge).points!)}"
          marker-end="url(#${id}-arrow)"
        />`,
    );
  const checkbox =
    width > MAX_SHRUNK_WIDTH ? html`<input type="checkbox" />` : html`<input type="checkbox" checked />`;
  return html`<div class="graph card" id="${id}">
    ${width > PAGE_WIDTH && html`<label class="fit">${checkbox} Fit to width</label>`}
    <div class="scroll" tabindex="0" role="group" aria-label="${label}">
      <svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
        <marker
          id="${id}-arrow"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="5"
          markerHeight="5"
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" />
        </marker>
        ${groups.map((group) => drawGroup(group, graph.node(group.id)))} ${edges}
        ${boxes.map((box) => drawBox(box, graph.node(box.id)))}
      </svg>
    </div>
  </div>`;
}
