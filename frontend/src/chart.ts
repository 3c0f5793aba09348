import ApexCharts from 'apexcharts';
import { extent, nice, tickStep } from 'd3-array';
import { formatNumber, formatToStep, powerOfTen } from './format';

/** Mirrors Chart.Plot on the server. */
interface Plot {
  xTitle: string;
  logarithmic: boolean;
  logX: boolean;
  series: { name: string; dots: boolean; x: number[]; y: number[] }[];
}

/** After Okabe and Ito's colours for colour-blind readers, with the first two lightened for a dark page. */
const COLOURS = ['#1f86d6', '#e06c10', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

/** A redraw blocks the page for tens of milliseconds, which the picture would show as a stutter. */
const REDRAW_MILLISECONDS = 400;

/** A history starts from zero, and iterations are counted in whole numbers. */
const LEAST_SPANS: Partial<Record<string, number[]>> = { iteration: [0, 5], 't (s)': [0] };

/** Longer names go beneath the chart, which they would otherwise squeeze. */
const LONGEST_NAME_BESIDE = 16;

function axis(values: number[], count: number) {
  const [low = 0, high = 1] = extent(values);
  const margin = high - low > Math.abs(high) * 1e-9 ? 0 : Math.abs(high) / 10 || 1;
  const [min, max] = nice(low - margin, high + margin, count);
  const step = tickStep(min, max, count);
  const formatter = (value: number | string) => formatToStep(Number(value), step);
  return { min, max, tickAmount: Math.round((max - min) / step), labels: { formatter, rotate: 0 } };
}

/** ApexCharts' own log axis misplaces values below 1, so the exponents are plotted on a linear one. */
function decades(exponents: number[]) {
  const [low = -3, high = 0] = extent(exponents);
  const max = Math.ceil(high);
  const step = Math.max(1, Math.ceil((max - low) / 4));
  const tickAmount = Math.max(1, Math.ceil((max - low) / step));
  const formatter = (exponent: number) => powerOfTen(Math.round(exponent));
  return { min: max - step * tickAmount, max, tickAmount, labels: { formatter } };
}

/** In thousandths of a decade, because ApexCharts rounds the places of its ticks. */
const toLogX = (value: number) => 1000 * Math.log10(value);
const fromLogX = (exponent: number) => 10 ** (exponent / 1000);

/** The spacings of a study span less than a decade, so the ticks go to its three runs. */
function spacings(exponents: number[]) {
  const [min = 0, max = 1] = extent(exponents);
  const formatter = (exponent: number | string) => formatNumber(fromLogX(Number(exponent)), 3);
  return { min, max, tickAmount: 2, labels: { formatter, rotate: 0 } };
}

/** ApexCharts writes names into the page as HTML. */
function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function options(plot: Plot, height: number): ApexCharts.ApexOptions {
  const series = plot.series.map(({ name, x, y }) => ({
    // Zero has no place on a log scale, so a series that is zero throughout says so in the legend.
    name: escapeMarkup(plot.logarithmic && y.every((value) => value === 0) ? `${name} = 0` : name),
    data: x
      .map((at, i) => ({ x: plot.logX ? toLogX(at) : at, y: plot.logarithmic ? Math.log10(y[i]) : y[i] }))
      .filter((point) => Number.isFinite(point.y)),
  }));
  const points = series.flatMap((one) => one.data);
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const across = plot.logX ? spacings(xs) : axis([...(LEAST_SPANS[plot.xTitle] ?? []), ...xs], 5);
  return {
    // ApexCharts mislabels the axis of a series with one point, so such a series is given an empty second.
    series: series.map(({ name, data }) => ({
      name,
      data: data.length === 1 ? [...data, { x: across.max, y: null }] : data,
    })),
    colors: COLOURS,
    chart: {
      type: 'line',
      height,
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
      width: plot.series.map((one) => (one.dots ? 0 : 2)),
      dashArray: plot.series.map((_, i) => (i < COLOURS.length ? 0 : 5)),
      curve: 'straight',
    },
    markers: {
      size: plot.series.map((one) => (one.dots || plot.logX || one.x.length === 1 ? 3.5 : 0)),
      strokeWidth: 0,
    },
    grid: { borderColor: 'var(--line)', padding: { top: -18, bottom: -4 } },
    legend: {
      position: plot.series.some(({ name }) => name.length > LONGEST_NAME_BESIDE) ? 'bottom' : 'right',
      showForSingleSeries: true,
      offsetY: -8,
      markers: { size: 4, strokeWidth: 0, offsetX: -3 },
    },
    xaxis: {
      type: 'numeric',
      ...across,
      title: { text: plot.xTitle, offsetY: -8, style: { fontWeight: 400 } },
      axisBorder: { show: false },
      axisTicks: { show: false },
      tooltip: { enabled: false },
    },
    yaxis: plot.logarithmic ? decades(ys) : axis(ys, 3),
    tooltip: {
      shared: false,
      x: { formatter: (value) => formatNumber(plot.logX ? fromLogX(value) : value) },
      y: { formatter: (value) => formatNumber(plot.logarithmic ? 10 ** value : value, 5) },
    },
  };
}

/** A line chart that fills its box, and redraws only while it can be seen. */
class ChartElement extends HTMLElement {
  private chart?: ApexCharts;
  private latest?: Plot;
  private stale = false;
  private resting = false;
  private readonly sizes = new ResizeObserver(() => this.invalidate());

  set plot(plot: Plot) {
    this.latest = plot;
    this.invalidate();
  }

  connectedCallback(): void {
    this.sizes.observe(this);
  }

  disconnectedCallback(): void {
    this.sizes.disconnect();
    this.chart?.destroy();
    this.chart = undefined;
  }

  private invalidate(): void {
    this.stale = true;
    if (!this.resting) {
      this.resting = true;
      requestAnimationFrame(() => this.redraw());
    }
  }

  private redraw(): void {
    this.stale = false;
    setTimeout(() => {
      this.resting = false;
      if (this.stale) this.invalidate();
    }, REDRAW_MILLISECONDS);
    if (!this.latest || this.clientHeight === 0) return;
    const settings = options(this.latest, this.clientHeight);
    if (this.chart) {
      void this.chart.updateOptions(settings, false, false);
    } else {
      const host = document.createElement('div');
      this.replaceChildren(host);
      this.chart = new ApexCharts(host, settings);
      void this.chart.render();
    }
  }
}

customElements.define('eddy-chart', ChartElement);
