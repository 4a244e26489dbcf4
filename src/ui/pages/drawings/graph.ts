/** A directed graph as SVG. Callers draw what is inside the boxes. */
import { html } from 'hono/html';
import { count } from '../parts/format.js';
import { empty } from '../parts/widgets.js';
import type { Content, Html } from '../view.js';
import { layOut, type Direction, type Shape } from './layout.js';

/** Layout runs on the application's own thread, and takes more than linear time. */
const MAX_BOXES = 400;
/** Beyond this width, a graph that is shrunk to fit the page cannot be read. */
const MAX_SHRUNK_WIDTH = 1900;
const PAGE_WIDTH = 850;

export interface Box extends Shape {
  readonly kind?: string;
  /** Drawn from the box's top left corner, and clipped to it. */
  readonly content: () => Content;
}

export interface Drawing {
  readonly id: string;
  readonly label: string;
  readonly direction: Direction;
  readonly boxes: readonly Box[];
}

export function text(kind: string, x: number, y: number, content: Content): Html {
  return html`<text class="${kind}" x="${x}" y="${y}">${content}</text>`;
}

/** A band across a box, with a tooltip and perhaps a link. */
export function band(
  top: number,
  height: number,
  tooltip: string,
  url: string | undefined,
  content: Content,
): Html {
  const inside = html`<svg y="${top}" height="${height}">
    <title>${tooltip}</title>
    <rect class="band" width="100%" height="100%" rx="6" />
    ${content}
  </svg>`;
  return url === undefined ? inside : html`<a href="${url}">${inside}</a>`;
}

export function drawGraph({ id, label, direction, boxes }: Drawing): Html {
  if (boxes.length > MAX_BOXES) {
    return empty(
      `With ${count(boxes.length)} boxes, this graph is too large to draw. The limit is ${MAX_BOXES}.`,
    );
  }
  const { width, height, corners, arrows } = layOut(boxes, direction);
  const drawBox = (box: Box, index: number): Html =>
    html`<g class="box ${box.kind}" transform="translate(${corners[index].x} ${corners[index].y})">
      <rect class="outline" width="${box.width}" height="${box.height}" rx="6" />
      <svg width="${box.width}" height="${box.height}">${box.content()}</svg>
    </g>`;
  const checkbox =
    width > MAX_SHRUNK_WIDTH ? html`<input type="checkbox" />` : html`<input type="checkbox" checked />`;
  return html`<div class="graph card ${direction}" id="${id}">
    ${width > PAGE_WIDTH && html`<label class="fit">${checkbox} Fit to width</label>`}
    <div class="scroll" tabindex="0" role="group" aria-label="${label}">
      <svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
        <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5" orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        ${arrows.map((path) => html`<path class="edge" d="${path}" marker-end="url(#arrow)" />`)}
        ${boxes.map(drawBox)}
      </svg>
    </div>
  </div>`;
}
