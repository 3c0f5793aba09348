import { tickStep } from 'd3-array';
import type { Point, Span } from './scene';

/** A rectangle in pixels. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** How far the user has zoomed in, and on which point, as fractions of the domain. */
export interface Camera {
  zoom: number;
  centre: Point;
}

export const WHOLE_DOMAIN: Camera = { zoom: 1, centre: { x: 0.5, y: 0.5 } };

export const TO_SCALE: Point = { x: 1, y: 1 };

/** A domain more than this many times as long as it is wide is stretched to about the second ratio. */
const SLIVER_ASPECT = 24;
const STRETCHED_ASPECT = 5;

const MAX_ZOOM = 200;
const SNAP_PIXELS = 8;

/** Room round the picture for the edges' captions and the axes. */
const MARGIN = { left: 78, top: 28, right: 30, bottom: 58 };
const COLOUR_BAR = { above: 44, beside: 84 };

/** A sheet narrower than this, as on a phone, gives the room of its y axis to the picture. */
const NARROW_SHEET = 540;
const NARROW_MARGIN = { left: 26, top: 26, right: 26, bottom: 48 };

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Removes the noise that sums of decimals leave, so that the case file gets 0.3 and not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

function length(span: Span): number {
  return span.to - span.from;
}

/** The round factors by which to enlarge x and y so that a sliver, such as a long pipe, can be seen and drawn in. */
export function stretchOf(x: Span, y: Span): Point {
  const across = (aspect: number) => (aspect > SLIVER_ASPECT ? tickStep(0, aspect / STRETCHED_ASPECT, 1) : 1);
  return { x: across(length(y) / length(x)), y: across(length(x) / length(y)) };
}

/** Maps the domain to pixels, to scale unless it is stretched. In 1D the vertical span is that of the values, and fills the height. */
export class Viewport {
  /** What the picture may cover. */
  readonly area: Box;
  /** What it does cover. */
  readonly frame: Box;
  /** Pixels per unit. */
  readonly scale: Point;
  readonly barIsAbove: boolean;
  readonly hasAxisY: boolean;
  private readonly origin: Point;

  constructor(
    readonly size: Point,
    readonly x: Span,
    readonly y: Span,
    readonly isPlot: boolean,
    private readonly camera: Camera,
    readonly stretch = TO_SCALE,
  ) {
    this.hasAxisY = isPlot || size.x >= NARROW_SHEET;
    const margin = this.hasAxisY ? MARGIN : NARROW_MARGIN;
    const width = Math.max(100, size.x - margin.left - margin.right);
    const height = Math.max(60, size.y - margin.top - margin.bottom);
    const fit = (across: number, up: number) => Math.min(across / length(x) / stretch.x, up / length(y) / stretch.y);
    const [withBarAbove, withBarBeside] = [
      fit(width, height - COLOUR_BAR.above),
      fit(width - COLOUR_BAR.beside, height),
    ];
    this.barIsAbove = withBarAbove > withBarBeside;
    const area = (this.area = {
      left: margin.left,
      top: margin.top + (!isPlot && this.barIsAbove ? COLOUR_BAR.above : 0),
      right: margin.left + width - (isPlot || this.barIsAbove ? 0 : COLOUR_BAR.beside),
      bottom: margin.top + height,
    });
    const scale = camera.zoom * (isPlot ? width / length(x) : Math.max(withBarAbove, withBarBeside));
    this.scale = { x: scale * stretch.x, y: isPlot ? height / length(y) : scale * stretch.y };
    this.origin = {
      x: (area.left + area.right) / 2 - camera.centre.x * length(x) * this.scale.x,
      y: (area.top + area.bottom) / 2 + camera.centre.y * length(y) * this.scale.y,
    };
    const [low, high] = [this.toScreen({ x: x.from, y: y.from }), this.toScreen({ x: x.to, y: y.to })];
    this.frame = {
      left: Math.round(Math.max(area.left, low.x)),
      top: Math.round(Math.max(area.top, high.y)),
      right: Math.round(Math.min(area.right, high.x)),
      bottom: Math.round(Math.min(area.bottom, low.y)),
    };
  }

  get width(): number {
    return Math.max(1, this.frame.right - this.frame.left);
  }

  get height(): number {
    return Math.max(1, this.frame.bottom - this.frame.top);
  }

  /** The part of the domain that shows. */
  get visible(): { x: Span; y: Span } {
    const low = this.toDomain({ x: this.frame.left, y: this.frame.bottom });
    const high = this.toDomain({ x: this.frame.right, y: this.frame.top });
    return { x: { from: low.x, to: high.x }, y: { from: low.y, to: high.y } };
  }

  toScreen({ x, y }: Point): Point {
    return { x: this.origin.x + (x - this.x.from) * this.scale.x, y: this.origin.y - (y - this.y.from) * this.scale.y };
  }

  toDomain({ x, y }: Point): Point {
    return { x: this.x.from + (x - this.origin.x) / this.scale.x, y: this.y.from + (this.origin.y - y) / this.scale.y };
  }

  /** A round length along each axis: a few pixels when snapping, otherwise under one. */
  steps(snapping: boolean): Point {
    const along = (scale: number) => tickStep(0, (snapping ? SNAP_PIXELS : 0.5) / scale, 1);
    return { x: along(this.scale.x), y: along(this.isPlot ? this.scale.x : this.scale.y) };
  }

  /** The finer of the steps, for a length that has no direction. */
  step(snapping: boolean): number {
    const { x, y } = this.steps(snapping);
    return Math.min(x, y);
  }

  /** The round coordinates nearest to a pixel; when snapping, the sides of the domain attract too. */
  snap(pixel: Point, snapping: boolean): Point {
    const steps = this.steps(snapping);
    const round = (value: number, span: Span, step: number) =>
      [span.from, span.to].find((side) => Math.abs(value - side) < step) ?? tidy(Math.round(value / step) * step);
    const { x, y } = this.toDomain(pixel);
    return { x: round(x, this.x, steps.x), y: this.isPlot ? 0 : round(y, this.y, steps.y) };
  }

  /** The camera after zooming by a factor and carrying what was under one pixel to another. */
  moved(from: Point, to: Point, factor = 1): Camera {
    const zoom = clamp(this.camera.zoom * factor, 1, MAX_ZOOM);
    const held = this.toDomain(from);
    const { left, right, top, bottom } = this.area;
    const centre = (fraction: number, offset: number, room: number, pixels: number) => {
      const half = Math.min(0.5, room / pixels / 2);
      return clamp(fraction - offset / pixels, half, 1 - half);
    };
    const growth = zoom / this.camera.zoom;
    const [across, up] = [length(this.x) * this.scale.x * growth, length(this.y) * this.scale.y * growth];
    const x = centre((held.x - this.x.from) / length(this.x), to.x - (left + right) / 2, right - left, across);
    const y = centre((held.y - this.y.from) / length(this.y), (top + bottom) / 2 - to.y, bottom - top, up);
    return { zoom, centre: { x, y: this.isPlot ? 0.5 : y } };
  }
}
