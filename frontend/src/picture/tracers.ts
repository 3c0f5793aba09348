import type { Velocity } from '../frames/frame';
import type { Point } from '../stage/scene';
import { clamp, type Viewport } from '../stage/viewport';
import { flowAt, type Polyline } from './lines';

const PIXELS_PER_TRACER = 420;
const MAX_TRACERS = 900;

/** The fastest fluid moves this many pixels a second, whatever the units of the case. */
const TOP_SPEED = 170;
const TRAIL_POINTS = 9;
const MEAN_LIFE_SECONDS = 2.5;

function wrap(value: number, low: number, high: number): number {
  return value < low ? value + high - low : value > high ? value - high + low : value;
}

/** Specks that drift with the velocity on show, each with a short trail. */
export class Tracers {
  private trails: Polyline[] = [];

  clear(): void {
    this.trails = [];
  }

  advance(view: Viewport, velocity: Velocity, seconds: number): Polyline[] {
    const count = Math.min(MAX_TRACERS, Math.round((view.width * view.height) / PIXELS_PER_TRACER));
    const { left, right, top, bottom } = view.frame;
    const drift = (from: Point, by: Point, time: number) => {
      const flow = flowAt(view, velocity, by);
      return { x: from.x + flow.x * TOP_SPEED * time, y: from.y + flow.y * TOP_SPEED * time };
    };
    this.trails = this.trails.filter((trail) => {
      const head = trail[trail.length - 1];
      const halfway = drift(head, head, seconds / 2);
      const next = drift(
        head,
        { x: clamp(halfway.x, left + 1, right - 1), y: clamp(halfway.y, top + 1, bottom - 1) },
        seconds,
      );
      if (trail.push(next) > TRAIL_POINTS) trail.shift();
      // What leaves the picture comes back opposite, or the upstream side would run empty.
      const wrapped = { x: wrap(next.x, left, right), y: wrap(next.y, top, bottom) };
      if (wrapped.x !== next.x || wrapped.y !== next.y) trail.splice(0, trail.length, wrapped);
      return !Number.isNaN(next.x) && Math.random() > seconds / MEAN_LIFE_SECONDS;
    });
    while (this.trails.length < count) {
      this.trails.push([{ x: left + Math.random() * view.width, y: top + Math.random() * view.height }]);
    }
    return this.trails;
  }
}
