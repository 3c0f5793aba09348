import { extent, nice, range, tickStep } from 'd3-array';
import { formatNumber, formatToStep, powerOfTen } from '../format';
import { unpackFloats } from '../frames/floats';
import type { Point } from '../stage/scene';

/** Mirrors Chart.Plot on the server. */
export interface Plot {
  xTitle: string;
  logarithmic: boolean;
  logX: boolean;
  series: { name: string; dots: boolean; x: string; y: string }[];
}

/** A series in the units of its axes. ApexCharts' own log axis misplaces values below 1, so those are exponents. */
export interface Curve {
  name: string;
  dots: boolean;
  points: Point[];
}

export interface Axis {
  min: number;
  max: number;
  tickAmount: number;
  tick: (place: number) => string;
  /** The value that a place on the axis stands for. */
  value: (place: number) => number;
}

/** A history starts from zero, and iterations are counted in whole numbers. */
const LEAST_SPANS: Partial<Record<string, number[]>> = { iteration: [0, 5], 't (s)': [0] };

const HALF_TURN: Axis = { min: 0, max: 180, tickAmount: 4, tick: (place) => formatNumber(place), value: Number };
/** A logarithmic x is in thousandths of a decade, because ApexCharts rounds the places of its ticks. */
const PER_DECADE = 1000;

export function curvesOf({ series, logX, logarithmic }: Plot): Curve[] {
  return series.map(({ name, dots, x, y }) => {
    const [xs, ys] = [unpackFloats(x), unpackFloats(y)];
    const points = Array.from(xs, (at, i) => ({
      x: logX ? PER_DECADE * Math.log10(at) : at,
      y: logarithmic ? Math.log10(ys[i]) : ys[i],
    })).filter((point) => Number.isFinite(point.y));
    // Zero has no place on a log scale, so a series that is zero throughout says so in the legend.
    return { name: ys.length > 0 && points.length === 0 ? `${name} (all zero)` : name, dots, points };
  });
}

export function linearAxis(values: number[], mostTicks: number): Axis {
  // The values came in single precision, whose rounding must not push an end to the next tick.
  const [low = 0, high = 1] = extent(values).map((end) => end && Number(end.toPrecision(7)));
  const margin = high - low > Math.abs(high) * 2e-6 ? 0 : Math.abs(high) / 10 || 1;
  const rounded = range(mostTicks, 1, -1).map((count) => {
    const [min, max] = nice(low - margin, high + margin, count);
    return { min, max, tickAmount: Math.round((max - min) / tickStep(min, max, count)) };
  });
  const fitting = rounded.find(({ tickAmount }) => tickAmount <= mostTicks);
  const { min, max, tickAmount } = fitting ?? { ...rounded[rounded.length - 1], tickAmount: 2 };
  return { min, max, tickAmount, tick: (place) => formatToStep(place, (max - min) / tickAmount), value: Number };
}

/** Whole decades, in the even steps that leave least of the axis empty. */
export function decadeAxis(exponents: number[], mostTicks: number): Axis {
  const [low = -3, high = 0] = extent(exponents);
  const max = Math.ceil(high);
  const span = Math.max(1, max - Math.floor(low));
  const counts = range(Math.min(span, mostTicks), Math.min(span, 2) - 1, -1);
  const reach = (count: number) => count * Math.ceil(span / count);
  const tickAmount = counts.reduce((best, count) => (reach(count) < reach(best) - span / 10 ? count : best));
  const tick = (exponent: number) => powerOfTen(Math.round(exponent));
  return { min: max - reach(tickAmount), max, tickAmount, tick, value: (exponent) => 10 ** exponent };
}

/** The spacings of a study span less than a decade, so the ticks go to its three runs. */
function spacingAxis(places: number[]): Axis {
  const [min = 0, max = 1] = extent(places);
  const value = (place: number) => 10 ** (place / PER_DECADE);
  return { min, max, tickAmount: 2, tick: (place) => formatNumber(value(place), 3), value };
}

/** With as many ticks as a box of this size has room for. */
export function axesOf(plot: Plot, curves: Curve[], size: Point): { x: Axis; y: Axis } {
  const points = curves.flatMap((curve) => curve.points);
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const room = (pixels: number, each: number) => Math.max(2, Math.min(6, Math.floor(pixels / each)));
  const [across, up] = [room(size.x - 60, 46), room(size.y - 36, 22)];
  return {
    x: plot.logX
      ? spacingAxis(xs)
      : plot.xTitle.endsWith('(°)')
        ? HALF_TURN
        : linearAxis([...(LEAST_SPANS[plot.xTitle] ?? []), ...xs], across),
    y: plot.logarithmic ? decadeAxis(ys, up) : linearAxis(ys, up),
  };
}
