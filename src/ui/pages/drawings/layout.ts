/** Places the boxes of a directed graph with dagre, and routes the arrows between them. */
import { Graph, layout } from '@dagrejs/dagre';

const RANK_GAP = 36;
/** Between the arrows that run down the side of one box. */
const TRACK = 7;
const KEPT_LAYOUTS = 16;

export type Direction = 'TB' | 'LR';

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Shape extends Size {
  readonly id: string;
  /** Their arrows end at the box's front. Ids that name no box are left out. */
  readonly inputs: readonly string[];
  /** In a downward graph, arrows that end at the box's side, `y` below its top. In the order of `y`. */
  readonly sideInputs?: readonly { readonly id: string; readonly y: number }[];
}

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout extends Size {
  /** The top left corner of each box. */
  readonly corners: readonly Point[];
  /** As SVG paths. */
  readonly arrows: readonly string[];
}

/** What is used of dagre's graph. Its own declarations import without extensions, so under NodeNext they are `any`. */
interface DagreGraph {
  setGraph(spacing: Record<'ranksep' | 'nodesep' | 'edgesep' | 'marginx' | 'marginy', number>): void;
  setNode(id: string, size: Size): void;
  setEdge(from: string, to: string, label: { weight?: number }): void;
  hasNode(id: string): boolean;
  /** Its centre and size. */
  node(id: string): Point & Size;
  edge(from: string, to: string): { readonly points: readonly Point[] };
  graph(): Size;
}

function gutterOf({ sideInputs = [] }: Shape): number {
  return sideInputs.length === 0 ? 0 : 12 + sideInputs.length * TRACK;
}

function compute(shapes: readonly Shape[], direction: Direction): Layout {
  // Everything is worked out downwards, and mirrored in the diagonal for a graph that runs across.
  const turn = ({ x, y }: Point): Point => (direction === 'TB' ? { x, y } : { x: y, y: x });
  const at = (x: number, y: number): string => Object.values(turn({ x, y })).map(Math.round).join(' ');
  const graph: DagreGraph = new Graph();
  graph.setGraph({ ranksep: RANK_GAP, nodesep: 20, edgesep: 10, marginx: 20, marginy: 20 });
  for (const shape of shapes) {
    const { x, y } = turn({ x: shape.width, y: shape.height });
    graph.setNode(shape.id, { width: x + 2 * gutterOf(shape), height: y });
  }
  for (const { id, inputs, sideInputs = [] } of shapes) {
    for (const input of inputs) if (graph.hasNode(input)) graph.setEdge(input, id, { weight: 4 });
    for (const input of sideInputs) graph.setEdge(input.id, id, {});
  }
  layout(graph);

  /** Down to the level of the target, at `endX`. It bends only in the gaps between ranks, so it crosses no box. */
  const descend = (from: string, to: string, endX: (lastX: number) => number): string => {
    const source = graph.node(from);
    // Between its ends, dagre's points are by turns in the middle of a gap and in a rank.
    const { points } = graph.edge(from, to);
    let x = source.x;
    let path = `M${at(x, source.y + source.height / 2)}`;
    for (let gap = 1; gap < points.length - 1; gap += 2) {
      const { y } = points[gap];
      const next = gap === points.length - 2 ? endX(x) : points[gap + 1].x;
      const top = y - RANK_GAP / 2;
      const bottom = y + RANK_GAP / 2 - 8;
      const middle = (top + bottom) / 2;
      path += `L${at(x, top)}C${at(x, middle)} ${at(next, middle)} ${at(next, bottom)}`;
      x = next;
    }
    return path;
  };

  const arrowsTo = ({ id, width, inputs, sideInputs = [] }: Shape): string[] => {
    const { x, y, height } = graph.node(id);
    const top = y - height / 2;
    let frontX = x;
    const front = inputs
      .filter((input) => graph.hasNode(input))
      .map((input) => {
        const path = descend(input, id, (lastX) => {
          frontX = lastX;
          return x;
        });
        return `${path}L${at(x, top)}`;
      });
    // Each keeps to its side of the arrow at the front, so that the two do not cross.
    const sides = sideInputs.map((input, index) => {
      let side = 1;
      const track = (): number => x + side * (width / 2 + 12 + (index + 1) * TRACK);
      const path = descend(input.id, id, (lastX) => {
        side = lastX < frontX ? -1 : 1;
        return track();
      });
      const level = top + input.y;
      const corner = `L${at(track(), level - 8)}Q${at(track(), level)} ${at(track() - side * 8, level)}`;
      return `${path}${corner}L${at(x + (side * width) / 2, level)}`;
    });
    return [...front, ...sides];
  };

  const corners = shapes.map(({ id, width, height }) => {
    const { x, y } = turn(graph.node(id));
    return { x: Math.round(x - width / 2), y: Math.round(y - height / 2) };
  });
  const extent = turn({ x: Math.ceil(graph.graph().width), y: Math.ceil(graph.graph().height) });
  return { width: extent.x, height: extent.y, corners, arrows: shapes.flatMap(arrowsTo) };
}

/** A live page is drawn again each second, mostly with new figures in the same shapes. */
const layouts = new Map<string, Layout>();

export function layOut(shapes: readonly Shape[], direction: Direction): Layout {
  const key = direction + JSON.stringify(shapes, ['id', 'width', 'height', 'inputs', 'sideInputs', 'y']);
  if (!layouts.has(key)) {
    if (layouts.size === KEPT_LAYOUTS) layouts.delete(layouts.keys().next().value!);
    layouts.set(key, compute(shapes, direction));
  }
  return layouts.get(key)!;
}
