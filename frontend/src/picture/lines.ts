import { range, ticks } from 'd3-array';
import { contours } from 'd3-contour';
import type { Velocity } from '../frames/frame';
import type { Lattice } from '../frames/lattice';
import type { Point, Scene, Span } from '../stage/scene';
import type { Viewport } from '../stage/viewport';

/** Pixels to be joined in order. */
export type Polyline = Point[];

const CONTOUR_LEVELS = 14;
const ARROW_SPACING = 26;
const STREAMLINE_SPACING = 14;
const STREAMLINE_STEP = 2;

/** Lines closer than this many pixels would only grey the picture. */
const FINEST_MESH = 2;

export function meshLines(view: Viewport, scene: Scene): Polyline[] {
  const { left, right, top, bottom } = view.frame;
  const apart = (pixels: number[]) => {
    let last = -Infinity;
    return pixels.filter((pixel) => Math.abs(pixel - last) >= FINEST_MESH && Number.isFinite((last = pixel)));
  };
  const xs = apart(scene.facesX.map((x) => view.toScreen({ x, y: 0 }).x));
  const ys = view.isPlot ? [] : apart(scene.facesY.map((y) => view.toScreen({ x: 0, y }).y));
  return [
    ...xs.map((x) => [top, bottom].map((y) => ({ x, y }))),
    ...ys.map((y) => [left, right].map((x) => ({ x, y }))),
  ];
}

/** The edges of a body-fitted mesh, from the coordinates of their ends. */
export function polygonLines(view: Viewport, ends: Float32Array): Polyline[] {
  const { left, right, top, bottom } = view.frame;
  return range(0, ends.length, 4)
    .map((i) => [i, i + 2].map((end) => view.toScreen({ x: ends[end], y: ends[end + 1] })))
    .filter(([a, b]) => Math.max(a.x, b.x) > left && Math.min(a.x, b.x) < right)
    .filter(([a, b]) => Math.max(a.y, b.y) > top && Math.min(a.y, b.y) < bottom);
}

export function contourLines(view: Viewport, { x, y, values }: Lattice, { from, to }: Span): Polyline[] {
  const levels = contours()
    .size([x.count, y.count])
    .thresholds(ticks(from, to, CONTOUR_LEVELS))(Array.from(values));
  const lines: Polyline[] = [];
  for (const ring of levels.flatMap((level) => level.coordinates.flat())) {
    lines.push([]);
    for (const [i, j] of ring) {
      // Rings are closed along the border and round shapes, where there is no contour.
      const beside = (round: (index: number) => number) => values[round(j - 0.5) * x.count + round(i - 0.5)];
      const inside = i > 0 && j > 0 && i < x.count && j < y.count;
      if (inside && !Number.isNaN(beside(Math.floor) + beside(Math.ceil))) {
        lines[lines.length - 1].push(view.toScreen({ x: x.position(i - 0.5), y: y.position(j - 0.5) }));
      } else if (lines[lines.length - 1].length > 0) {
        lines.push([]);
      }
    }
  }
  return lines;
}

/** The velocity at a pixel, in screen directions and as a share of the top speed; NaN where there is no flow. */
export function flowAt(view: Viewport, { u, v, topSpeed }: Velocity, pixel: Point): Point {
  const { x, y } = view.toDomain(pixel);
  const flow = { x: u.at(x, y) / topSpeed, y: -v.at(x, y) / topSpeed };
  // A stretch turns the flow as it does the walls, but must not lengthen its arrows.
  const turned = { x: flow.x * view.stretch.x, y: flow.y * view.stretch.y };
  const gain = Math.hypot(flow.x, flow.y) / (Math.hypot(turned.x, turned.y) || 1);
  return { x: turned.x * gain, y: turned.y * gain };
}

export function arrow(tail: Point, along: Point): Polyline[] {
  const tip = { x: tail.x + along.x, y: tail.y + along.y };
  const head = Math.min(0.4, 5 / Math.hypot(along.x, along.y));
  const barb = (turn: number) => ({
    x: tip.x - head * (along.x + turn * along.y),
    y: tip.y - head * (along.y - turn * along.x),
  });
  return [
    [tail, tip],
    [barb(0.55), tip, barb(-0.55)],
  ];
}

function seeds({ frame }: Viewport, spacing: number): Point[] {
  const xs = range(frame.left + spacing / 2, frame.right, spacing);
  return xs.flatMap((x) => range(frame.top + spacing / 2, frame.bottom, spacing).map((y) => ({ x, y })));
}

export function velocityArrows(view: Viewport, velocity: Velocity): Polyline[] {
  return seeds(view, ARROW_SPACING).flatMap((at) => {
    const flow = flowAt(view, velocity, at);
    const along = { x: flow.x * ARROW_SPACING, y: flow.y * ARROW_SPACING };
    return Math.hypot(along.x, along.y) > 1 ? arrow({ x: at.x - along.x / 2, y: at.y - along.y / 2 }, along) : [];
  });
}

/** Each line claims the squares that it crosses and ends at one already claimed, which spaces them evenly. */
export function streamlines(view: Viewport, velocity: Velocity): Polyline[] {
  const claimed = new Set<number>();
  const square = ({ x, y }: Point) => Math.floor(x / STREAMLINE_SPACING) * 4096 + Math.floor(y / STREAMLINE_SPACING);
  const advance = (from: Point, by: Point, distance: number) => {
    const flow = flowAt(view, velocity, by);
    const gain = distance / Math.hypot(flow.x, flow.y);
    return { x: from.x + flow.x * gain, y: from.y + flow.y * gain };
  };
  const { left, right, top, bottom } = view.frame;
  const follow = (start: Point, step: number, own: Map<number, number>) => {
    const line = [start];
    for (let at = start; line.length < 4000; line.push(at)) {
      at = advance(at, advance(at, at, step / 2), step);
      const looped = line.length * Math.sign(step) - (own.get(square(at)) ?? NaN);
      const shows = at.x >= left && at.x <= right && at.y >= top && at.y <= bottom;
      if (!shows || claimed.has(square(at)) || Math.abs(looped) > 2 * STREAMLINE_SPACING) break;
      if (!own.has(square(at))) own.set(square(at), line.length * Math.sign(step));
    }
    return line;
  };
  return seeds(view, STREAMLINE_SPACING).flatMap((seed) => {
    const own = new Map<number, number>();
    const ahead = follow(seed, STREAMLINE_STEP, own);
    const line = [...follow(seed, -STREAMLINE_STEP, own).reverse(), ...ahead.slice(1)];
    if (own.size < 4) return [];
    for (const key of own.keys()) claimed.add(key);
    const [from, to] = line.slice(line.length >> 1);
    const along = { x: (to.x - from.x) * 6, y: (to.y - from.y) * 6 };
    return [line, arrow({ x: to.x - along.x, y: to.y - along.y }, along)[1]];
  });
}
