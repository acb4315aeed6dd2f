/**
 * A force-directed layout, the same for the same input. It is our own because Cytoscape's force layouts take
 * several times the 2 s that a thousand nodes are allowed.
 */
import { simulate, type Body } from './forces';
import { boundsOf, type Box, type Point } from './quadtree';

export interface Shape {
  nodes: readonly { id: string }[];
  edges: readonly { source: string; target: string }[];
}

export interface LayoutOptions {
  /** A relationship's natural length, in pixels. */
  spacing: number;
  /** The width of the view over its height. */
  aspect: number;
  /** Nodes that stay where they are, while the others find room around them. */
  fixed?: ReadonlyMap<string, Point>;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const RING_SEATS = 16;
/** Between parts that are not connected. A caption needs more width than height. */
const GAP = { x: 1.1, y: 0.7 };

export function layOut({ nodes, edges }: Shape, { spacing, aspect, fixed }: LayoutOptions): Map<string, Point> {
  const bodies = new Map<string, Body>();
  for (const { id } of nodes) {
    const { x = 0, y = 0 } = fixed?.get(id) ?? {};
    bodies.set(id, { x: x / spacing, y: y / spacing, dx: 0, dy: 0, fixed: fixed?.has(id) ?? false, neighbours: [] });
  }
  for (const { source, target } of edges) {
    const [start, end] = [bodies.get(source), bodies.get(target)];
    if (!start || !end || start === end || start.neighbours.includes(end)) continue;
    start.neighbours.push(end);
    end.neighbours.push(start);
  }

  const all = [...bodies.values()];
  if (all.some((body) => body.fixed)) extend(all);
  else
    pack(
      components(all).map((component) => arrange(component, aspect)),
      aspect,
    );
  return new Map([...bodies].map(([id, { x, y }]) => [id, { x: x * spacing, y: y * spacing }]));
}

/** Each connected part as a breadth-first tree from its best-connected node: a map from a node to its children. */
function components(bodies: readonly Body[]): Map<Body, Body[]>[] {
  const seen = new Set<Body>();
  const trees: Map<Body, Body[]>[] = [];
  for (const root of bodies.toSorted((a, b) => b.neighbours.length - a.neighbours.length)) {
    if (seen.has(root)) continue;
    seen.add(root);
    const tree = new Map<Body, Body[]>([[root, []]]);
    for (const [body, children] of tree) {
      for (const child of body.neighbours.filter((other) => !seen.has(other))) {
        seen.add(child);
        children.push(child);
        tree.set(child, []);
      }
    }
    trees.push(tree);
  }
  return trees;
}

function arrange(tree: Map<Body, Body[]>, aspect: number): Body[] {
  const bodies = [...tree.keys()];
  if (bodies.length === 1) return bodies;
  spreadRadially(tree);
  simulate(bodies);
  // A few nodes read best from left to right, whatever the view's shape.
  turn(bodies, aspect >= 1 || bodies.length <= 3 ? 0 : Math.PI / 2);
  return bodies;
}

/** Gives each subtree a wedge of its own, so that the forces start from a drawing without tangles. */
function spreadRadially(tree: Map<Body, Body[]>): void {
  const leaves = new Map<Body, number>();
  for (const [body, children] of [...tree].reverse()) {
    leaves.set(body, children.reduce((sum, child) => sum + (leaves.get(child) ?? 0), 0) || 1);
  }
  const [root] = tree.keys();
  const perLeaf = (2 * Math.PI) / (leaves.get(root as Body) ?? 1);
  const wedges = new Map<Body, { from: number; radius: number }>();
  for (const [body, children] of tree) {
    const { from, radius } = wedges.get(body) ?? { from: 0, radius: 0 };
    const angle = from + (perLeaf * (leaves.get(body) ?? 1)) / 2;
    // Slightly off the line, or a ring that starts flat would stay so.
    body.x = radius * Math.cos(angle) + 0.1 * Math.sin(wedges.size);
    body.y = radius * Math.sin(angle) + 0.1 * Math.cos(wedges.size);
    let next = from;
    for (const [index, child] of children.entries()) {
      // Many children fill a band, since on one ring they would be flung apart.
      const band =
        children.length > RING_SEATS
          ? 0.3 * Math.sqrt(children.length * (((index * GOLDEN_ANGLE) / (2 * Math.PI)) % 1))
          : 0;
      wedges.set(child, { from: next, radius: radius + 1 + band });
      next += perLeaf * (leaves.get(child) ?? 1);
    }
  }
}

/** Rotates the bodies so that their longest extent lies at `direction`. */
function turn(bodies: readonly Body[], direction: number): void {
  const mean = (of: (body: Body) => number): number => bodies.reduce((sum, body) => sum + of(body), 0) / bodies.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - cx) * (y - cy));
  const angle =
    direction -
    Math.atan2(
      2 * covariance,
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) /
      2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const body of bodies) [body.x, body.y] = [body.x * cos - body.y * sin, body.x * sin + body.y * cos];
}

/** Sets the parts in rows, the tallest first, at the row width that best fills a view of that shape. */
function pack(parts: Body[][], aspect: number): void {
  const boxes = parts.map((bodies) => ({ bodies, ...boundsOf(bodies) })).sort((a, b) => b.height - a.height);
  const area = boxes.reduce((sum, { width, height }) => sum + (width + GAP.x) * (height + GAP.y), 0);
  const { corners } = [0.6, 0.8, 1, 1.2, 1.5]
    .map((factor) => inRows(boxes, factor * Math.sqrt(area * aspect), aspect))
    .reduce((best, rows) => (rows.viewHeight < best.viewHeight ? rows : best));
  for (const [index, { bodies, x, y }] of boxes.entries()) {
    const corner = corners[index] as Point;
    for (const body of bodies) [body.x, body.y] = [body.x - x + corner.x, body.y - y + corner.y];
  }
}

/** Each box's top left corner, and the height of the smallest view that holds them all. */
function inRows(boxes: readonly Box[], rowWidth: number, aspect: number): { corners: Point[]; viewHeight: number } {
  let [x, y, right, bottom] = [0, 0, 0, 0];
  const corners = boxes.map(({ width, height }) => {
    if (x > 0 && x + width > rowWidth) [x, y] = [0, bottom];
    const corner = { x, y };
    x += width + GAP.x;
    right = Math.max(right, x);
    bottom = Math.max(bottom, y + height + GAP.y);
    return corner;
  });
  return { corners, viewHeight: Math.max(bottom, right / aspect) };
}

/** Starts each new body on a spiral around a neighbour that has its place. */
function extend(bodies: readonly Body[]): void {
  const edge = boundsOf(bodies.filter(({ fixed }) => fixed));
  for (const [index, body] of bodies.filter(({ fixed }) => !fixed).entries()) {
    const anchor = body.neighbours.find(({ fixed }) => fixed) ?? { x: edge.x + edge.width + 1, y: edge.y };
    const radius = 0.8 + 0.2 * Math.sqrt(index);
    body.x = anchor.x + radius * Math.cos(index * GOLDEN_ANGLE);
    body.y = anchor.y + radius * Math.sin(index * GOLDEN_ANGLE);
  }
  simulate(bodies);
}
