import type { FigureKind, Outline, Point } from './scene';
import { tidy } from './viewport';

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function midpoint(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

export function translated({ kind, points }: Outline, by: Point): Outline {
  return { kind, points: points.map(({ x, y }) => ({ x: tidy(x + by.x), y: tidy(y + by.y) })) };
}

/** What a drag from one point to another draws. A circle grows from its centre, by whole steps. */
export function dragged(kind: FigureKind, from: Point, to: Point, step: number): Outline {
  if (kind !== 'circle') return { kind, points: kind === 'probe' ? [to] : [from, to] };
  const radius = Math.round(distance(from, to) / step) * step;
  return { kind, points: [from, { x: tidy(from.x + radius), y: from.y }] };
}

/** What a plain click or the Enter key places, reaching a given length from its centre. */
export function placed(kind: FigureKind, centre: Point, reach: number): Outline {
  const offsets: Record<FigureKind, [number, number][]> = {
    probe: [[0, 0]],
    circle: [
      [0, 0],
      [1, 0],
    ],
    rectangle: [
      [-1, -1],
      [1, 1],
    ],
    interval: [
      [-1, 0],
      [1, 0],
    ],
    line: [
      [0, -3],
      [0, 3],
    ],
    polygon: [
      [-1, 0],
      [1, -1],
      [1, 1],
    ],
  };
  return translated({ kind, points: offsets[kind].map(([x, y]) => ({ x: x * reach, y: y * reach })) }, centre);
}

/** Whether it has no size, and so cannot be a shape or a line. */
export function isDegenerate({ kind, points }: Outline): boolean {
  if (kind === 'probe') return false;
  if (kind === 'polygon') return points.length < 3;
  const [a, b] = points;
  return kind === 'rectangle' ? a.x === b.x || a.y === b.y : distance(a, b) === 0;
}

/** The points that resize an outline. A polygon's vertices are followed by the midpoints that add a vertex. */
export function handles({ kind, points }: Outline): Point[] {
  const [a, b] = points;
  switch (kind) {
    case 'probe':
      return [];
    case 'circle':
      return [b];
    case 'rectangle':
      return [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }];
    case 'polygon':
      return [...points, ...points.map((vertex, i) => midpoint(vertex, points[(i + 1) % points.length]))];
    default:
      return points;
  }
}

export function withHandleAt(outline: Outline, handle: number, to: Point, step: number): Outline {
  const { kind, points } = outline;
  if (kind === 'circle') return dragged(kind, points[0], to, step);
  if (kind === 'rectangle') return { kind, points: [handles(outline)[(handle + 2) % 4], to] };
  const added = handle >= points.length;
  return { kind, points: added ? points.toSpliced(handle - points.length + 1, 0, to) : points.with(handle, to) };
}
