import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Point } from '../stage/scene';
import { Apex, type Figure, penOf } from './apex';
import { axesOf, type Curve, curvesOf, type Plot } from './plot';

/** Redraws that came closer than this would show as a stutter in the picture. */
const REDRAW_MILLISECONDS = 400;

/** Longer names go beneath the chart, which they would otherwise squeeze. */
const LONGEST_NAME_BESIDE = 16;

/** A line chart that fills its box, with a legend whose entries hide and show their lines. */
@customElement('eddy-chart')
export class Chart extends LitElement {
  @property({ attribute: false }) plot?: Plot;
  /** A place on the x axis to point out, such as the instant that is being replayed; empty for none. */
  @property({ attribute: false }) marked = '';

  @state() private size: Point = { x: 0, y: 0 };
  @state() private omitted: string[] = [];
  @state() private pointedAt = false;

  private readonly host = document.createElement('div');
  private readonly apex = new Apex(this.host);
  private curves: Curve[] = [];
  private figure?: Figure;
  private shown?: Figure;
  private resting = 0;
  private readonly sizes = new ResizeObserver(([{ contentRect }]) => {
    this.size = { x: Math.floor(contentRect.width), y: Math.floor(contentRect.height) };
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.sizes.observe(this.host);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
    this.apex.destroy();
  }

  // The page's one style sheet reaches this only outside a shadow root.
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { plot, size } = this;
    if (!plot || !['plot', 'size', 'omitted'].some((name) => changed.has(name))) return;
    this.curves = curvesOf(plot);
    const curves = this.curves.map((curve) => (this.omitted.includes(curve.name) ? { ...curve, points: [] } : curve));
    this.figure = size.y > 0 ? { curves, size, marksPoints: plot.logX, ...axesOf(plot, curves, size) } : undefined;
  }

  protected override render() {
    const rule = this.marked ? this.apex.rule(Number(this.marked)) : undefined;
    const isBeneath = this.curves.some(({ name }) => name.length > LONGEST_NAME_BESIDE);
    return html`<div
        class="curves"
        @pointerenter=${() => (this.pointedAt = true)}
        @pointerleave=${() => (this.pointedAt = false)}
      >
        ${this.host}
        ${rule ? html`<span class="instant" style="left:${rule.left}px;top:${rule.top}px;height:${rule.height}px"></span>` : nothing}
      </div>
      <span class="x-title">${this.plot?.xTitle}</span>
      <div class="legend ${isBeneath ? 'beneath' : ''}">${this.curves.map((curve, i) => this.entry(curve, i))}</div>`;
  }

  protected override updated(): void {
    const { figure, apex } = this;
    if (!figure || apex.hasDrawn(figure)) return;
    if (figure !== this.shown && apex.moveLines(figure)) this.shown = figure;
    if (this.resting || (figure === this.shown && !this.pointedAt)) return;
    apex.redraw((this.shown = figure));
    this.resting = window.setTimeout(() => {
      this.resting = 0;
      this.requestUpdate();
    }, REDRAW_MILLISECONDS);
  }

  private entry({ name, dots }: Curve, index: number): TemplateResult {
    const { colour, dashed } = penOf(index);
    const shows = !this.omitted.includes(name);
    const toggle = () => (this.omitted = shows ? [...this.omitted, name] : this.omitted.filter((one) => one !== name));
    return html`<button aria-pressed=${shows} title="Hide or show this line" @click=${toggle}>
      <span class="pen ${dots ? 'dots' : dashed ? 'dashed' : ''}" style="color:${colour}"></span>${name}
    </button>`;
  }
}
