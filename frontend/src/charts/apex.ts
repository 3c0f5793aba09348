import ApexCharts from 'apexcharts';
import { formatNumber } from '../format';
import { pathOf } from '../stage/edges';
import type { Point } from '../stage/scene';
import type { Axis, Curve } from './plot';

/** After Okabe and Ito's colours for colour-blind readers, with the first two lightened for a dark page. */
const COLOURS = ['#1f86d6', '#e06c10', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

export function penOf(index: number): { colour: string; dashed: boolean } {
  return { colour: COLOURS[index % COLOURS.length], dashed: index >= COLOURS.length };
}

/** All that a chart shows. */
export interface Figure {
  curves: Curve[];
  x: Axis;
  y: Axis;
  size: Point;
  marksPoints: boolean;
}

/** Where ApexCharts has laid out its grid. It has no public way to say. */
interface Layout {
  w: { globals: { gridWidth: number; gridHeight: number; translateX: number; translateY: number } };
}

/** ApexCharts writes names into its tooltips as HTML. */
function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function hasMarkers(curve: Curve, figure: Figure): boolean {
  return curve.dots || figure.marksPoints || curve.points.length === 1;
}

function options(figure: Figure): ApexCharts.ApexOptions {
  const { curves, x, y, size } = figure;
  const scale = ({ min, max, tickAmount, tick }: Axis) => ({
    min,
    max,
    tickAmount,
    labels: { formatter: (place: number | string) => tick(Number(place)), rotate: 0 },
  });
  return {
    // ApexCharts mislabels the axis of a series with one point, so such a series is given an empty second.
    series: curves.map(({ name, points }) => ({
      name: escapeMarkup(name),
      data: points.length === 1 ? [...points, { x: x.max, y: null }] : points,
    })),
    colors: COLOURS,
    chart: {
      type: 'line',
      width: size.x,
      height: size.y,
      parentHeightOffset: 0,
      fontFamily: 'inherit',
      foreColor: 'currentColor',
      animations: { enabled: false },
      toolbar: { show: false },
      zoom: { enabled: false },
      redrawOnParentResize: false,
      redrawOnWindowResize: false,
    },
    stroke: {
      width: curves.map((curve) => (curve.dots ? 0 : 2)),
      dashArray: curves.map((_, i) => (penOf(i).dashed ? 5 : 0)),
      curve: 'straight',
    },
    markers: { size: curves.map((curve) => (hasMarkers(curve, figure) ? 3.5 : 0)), strokeWidth: 0 },
    grid: { borderColor: 'var(--line)', padding: { top: -18, bottom: -3, right: 18 } },
    legend: { show: false },
    xaxis: {
      type: 'numeric',
      ...scale(x),
      axisBorder: { show: false },
      axisTicks: { show: false },
      tooltip: { enabled: false },
    },
    yaxis: scale(y),
    tooltip: {
      shared: false,
      x: { formatter: (place) => formatNumber(x.value(place)) },
      y: { formatter: (place) => formatNumber(y.value(place), 5) },
    },
  };
}

/** What only a full redraw can change: everything but the course of the lines. */
function frameOf(figure: Figure): string {
  const { curves, x, y, size } = figure;
  const marks = curves.map((curve) => (hasMarkers(curve, figure) ? curve : [curve.name, curve.points.length > 0]));
  return JSON.stringify([marks, x, y, size]);
}

/** One ApexChart. A redraw blocks the page for tens of milliseconds, so lines that merely grow are moved in place. */
export class Apex {
  private chart?: ApexCharts;
  private drawn?: Figure;

  constructor(private readonly host: HTMLElement) {}

  /** Whether the tooltips, which only a redraw renews, know this figure. */
  hasDrawn(figure: Figure): boolean {
    return this.drawn === figure;
  }

  redraw(figure: Figure): void {
    this.drawn = figure;
    if (this.chart) {
      void this.chart.updateOptions(options(figure), false, false);
    } else {
      this.chart = new ApexCharts(this.host, options(figure));
      void this.chart.render();
    }
  }

  /** Whether that was enough to show the figure. */
  moveLines(figure: Figure): boolean {
    const grid = this.grid;
    if (!grid || !this.drawn || frameOf(figure) !== frameOf(this.drawn)) return false;
    const { x, y } = figure;
    const pixel = (point: Point) => ({
      x: (grid.gridWidth * (point.x - x.min)) / (x.max - x.min),
      y: (grid.gridHeight * (y.max - point.y)) / (y.max - y.min),
    });
    for (const line of this.host.querySelectorAll('path.apexcharts-line')) {
      const { points } = figure.curves[Number(line.getAttribute('index'))];
      if (points.length > 1) line.setAttribute('d', pathOf([points.map(pixel)]));
    }
    return true;
  }

  /** The upright line through a place on the x axis, in the host's pixels; none if it is off the axis. */
  rule(place: number): { left: number; top: number; height: number } | undefined {
    const [grid, x] = [this.grid, this.drawn?.x];
    if (!grid || !x || place < x.min || place > x.max) return undefined;
    const left = grid.translateX + (grid.gridWidth * (place - x.min)) / (x.max - x.min);
    return { left, top: grid.translateY, height: grid.gridHeight };
  }

  destroy(): void {
    this.chart?.destroy();
    this.chart = this.drawn = undefined;
  }

  private get grid(): Layout['w']['globals'] | undefined {
    return (this.chart as Layout | undefined)?.w.globals;
  }
}
