import type { Velocity } from '../frames/frame';
import type { Point } from '../stage/scene';
import type { Viewport } from '../stage/viewport';
import { flowAt, type Polyline } from './lines';

const PIXELS_PER_TRACER = 480;
const MAX_TRACERS = 900;

/** The fastest fluid moves this many pixels a second, whatever the units of the case. */
const TOP_SPEED = 220;
const TAIL_SEGMENTS = 4;
const SEGMENT_SECONDS = 0.035;
const MEAN_LIFE_SECONDS = 2.5;

function wrap(value: number, low: number, high: number): number {
  return value < low ? value + high - low : value > high ? value - high + low : value;
}

/** Specks that drift with the velocity on show. Their tails follow it too, so they stay smooth however it changes. */
export class Tracers {
  private specks: Point[] = [];

  clear(): void {
    this.specks = [];
  }

  advance(view: Viewport, velocity: Velocity, seconds: number): Polyline[] {
    const { left, right, top, bottom } = view.frame;
    const count = Math.min(MAX_TRACERS, Math.round((view.width * view.height) / PIXELS_PER_TRACER));
    const drift = (from: Point, by: Point, time: number) => {
      const flow = flowAt(view, velocity, by);
      return { x: from.x + flow.x * TOP_SPEED * time, y: from.y + flow.y * TOP_SPEED * time };
    };
    // What leaves the picture comes back opposite, or the upstream side would run empty.
    const within = ({ x, y }: Point) => ({ x: wrap(x, left, right), y: wrap(y, top, bottom) });
    this.specks = this.specks
      .map((speck) => within(drift(speck, within(drift(speck, speck, seconds / 2)), seconds)))
      .filter(({ x }) => !Number.isNaN(x) && Math.random() > seconds / MEAN_LIFE_SECONDS);
    while (this.specks.length < count) {
      this.specks.push({ x: left + Math.random() * view.width, y: top + Math.random() * view.height });
    }
    return this.specks.map((speck) => {
      const tail = [speck];
      for (let i = 0; i < TAIL_SEGMENTS; i++) tail.push(drift(tail[i], tail[i], -SEGMENT_SECONDS));
      return tail.filter(({ x }) => !Number.isNaN(x));
    });
  }
}
