export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** A square of the plane, with the number of points in it and their centre. A leaf has no children. */
export interface Quad extends Point {
  size: number;
  count: number;
  children: Quad[];
}

/** Below this size a square is not split, so that points at one place end the descent. */
const SMALLEST = 0.01;

export function boundsOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function quadtree(points: readonly Point[]): Quad {
  const { x, y, width, height } = boundsOf(points);
  return split(points, x, y, Math.max(width, height));
}

function split(points: readonly Point[], left: number, top: number, size: number): Quad {
  const first = points[0] as Point;
  if (points.length === 1 || size < SMALLEST)
    return { x: first.x, y: first.y, size: 0, count: points.length, children: [] };
  const half = size / 2;
  const quarters: Point[][] = [[], [], [], []];
  let x = 0;
  let y = 0;
  for (const point of points) {
    x += point.x;
    y += point.y;
    quarters[(point.x < left + half ? 0 : 1) + (point.y < top + half ? 0 : 2)]?.push(point);
  }
  const children: Quad[] = [];
  quarters.forEach((quarter, index) => {
    if (quarter.length > 0) children.push(split(quarter, left + (index % 2) * half, top + (index >> 1) * half, half));
  });
  return { x: x / points.length, y: y / points.length, size, count: points.length, children };
}
