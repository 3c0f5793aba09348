import { nothing, svg, type SVGTemplateResult } from 'lit';
import { formatNumber } from '../format';
import { pathOf } from './edges';
import type { Sketch } from './gestures';
import { distance, handles } from './outlines';
import type { Field, Figure, Mark, Outline, Point } from './scene';
import { clamp, type Viewport } from './viewport';

const PROBE_RADIUS = 5;
const LINE_PIXELS = 13;
const HALF_LETTER_PIXELS = 3.2;

/** Beyond this many vertices, the handles that add more would bury the outline. */
const FEW_VERTICES = 16;

function pixel(view: Viewport, point: Point): Point {
  const { x, y } = view.toScreen(point);
  return { x, y: view.isPlot ? (view.frame.top + view.frame.bottom) / 2 : y };
}

/** In a stretched picture a circle has another radius upwards. */
function circle({ x, y }: Point, radius: number, upwards = radius): string {
  const half = `a${radius} ${upwards} 0 1 0`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0z`;
}

export function trace(view: Viewport, { kind, points }: Outline): string {
  const pixels = points.map((point) => pixel(view, point));
  const [a, b] = pixels;
  const { top, bottom } = view.frame;
  switch (kind) {
    case 'circle':
      return circle(a, distance(points[0], points[1]) * view.scale.x, distance(points[0], points[1]) * view.scale.y);
    case 'rectangle':
      return `M${a.x} ${a.y}H${b.x}V${b.y}H${a.x}z`;
    case 'interval':
      return `M${a.x} ${top - 2}H${b.x}V${bottom + 2}H${a.x}z`;
    case 'probe':
      return view.isPlot ? `M${a.x} ${top}V${bottom}` : circle(a, PROBE_RADIUS);
    case 'line':
      return pathOf([pixels]);
    case 'polygon':
      return `${pathOf([pixels])}z`;
  }
}

/** Covers what the field does not reach. Later shapes lie over earlier ones, so a solid can refill a hole. */
export function cutOuts(view: Viewport, figures: Figure[], field?: Field): SVGTemplateResult {
  const bodies = figures.filter(({ role }) => role === 'wall' || role === 'solid');
  const fill = ({ role }: Figure) => (role === 'wall' || field?.isFlow ? 'white' : 'black');
  return svg`<mask id="cut-outs">${bodies.map((body) => svg`<path d=${trace(view, body)} fill=${fill(body)}/>`)}</mask>
    ${bodies.length > 0 ? svg`<rect class="cut-outs" width="100%" height="100%" mask="url(#cut-outs)"/>` : nothing}`;
}

/** The middle of a caption's baseline, and half its width. */
interface Label extends Point {
  half: number;
  text: string;
}

function labelOf(view: Viewport, { kind, points }: Outline, text: string): Label | undefined {
  const pixels = points.map((point) => pixel(view, point));
  const xs = (kind === 'circle' ? pixels.slice(0, 1) : pixels).map(({ x }) => x);
  const ys = (kind === 'circle' ? pixels.slice(0, 1) : pixels).map(({ y }) => y);
  const reach = kind === 'circle' ? distance(points[0], points[1]) * view.scale.y : kind === 'probe' ? PROBE_RADIUS : 0;
  const { left, right, top, bottom } = view.frame;
  // A line's ends are mostly on the edges, among their arrows.
  const highest = view.isPlot ? top : kind === 'line' ? (ys[0] + ys[1]) / 2 : Math.min(...ys) - reach;
  const [x, half] = [(Math.min(...xs) + Math.max(...xs)) / 2, text.length * HALF_LETTER_PIXELS + 4];
  if (x < left - 1 || x > right + 1 || highest > bottom) return undefined;
  return { x: clamp(x, left + half, right - half), y: Math.max(top + 15, highest - 7), half, text };
}

function labelView(label?: Label): SVGTemplateResult | typeof nothing {
  return label ? svg`<text x=${label.x} y=${label.y}>${label.text}</text>` : nothing;
}

function descriptionOf({ name, caption }: Figure): string {
  return caption ? `${name} · ${caption}` : name;
}

/** A caption that would run into an earlier one is cut down to the name, or else left out. The selected goes first. */
export function labelsOf(view: Viewport, figures: Figure[], selected: string): Map<Figure, Label> {
  const labels = new Map<Figure, Label>();
  const isFree = (label: Label) =>
    [...labels.values()].every(
      ({ x, y, half }) => Math.abs(label.x - x) > label.half + half || Math.abs(label.y - y) > LINE_PIXELS,
    );
  for (const figure of figures.toSorted((a, b) => Number(b.id === selected) - Number(a.id === selected))) {
    const [a, b] = figure.points;
    // A caption that spilt out of its layer would seem to be the next one's.
    const isNarrow =
      figure.kind === 'interval' &&
      distance(a, b) * view.scale.x < descriptionOf(figure).length * 2 * HALF_LETTER_PIXELS;
    const label = [...(isNarrow ? [] : [descriptionOf(figure)]), figure.name]
      .map((text) => labelOf(view, figure, text))
      .find((one) => one && isFree(one));
    if (label) labels.set(figure, label);
  }
  return labels;
}

export function figureViews(view: Viewport, figures: Figure[], selected: string): SVGTemplateResult[] {
  const labels = labelsOf(view, figures, selected);
  return figures.map((figure) => {
    const [path, isSelected] = [trace(view, figure), figure.id === selected];
    return svg`<g class="figure ${figure.role} ${figure.kind} ${isSelected ? 'selected' : ''}" data-id=${figure.id}
      tabindex="0" role="button" aria-label="${figure.kind} ${descriptionOf(figure)}" aria-pressed=${isSelected}>
      <title>${descriptionOf(figure)}</title>
      <path class="grip" d=${path}/><path class="halo" d=${path}/><path class="outline" d=${path}/>
      ${labelView(labels.get(figure))}
    </g>`;
  });
}

export function handleViews(view: Viewport, figure: Figure): SVGTemplateResult[] {
  const { kind, points } = figure;
  const shown = handles(figure).slice(0, points.length > FEW_VERTICES ? points.length : undefined);
  return shown.map((point, i) => {
    const { x, y } = pixel(view, point);
    const adds = kind === 'polygon' && i >= points.length;
    return svg`<g class="handle ${adds ? 'adds' : ''}" data-id=${figure.id} data-handle=${i}>
      <circle class="grip" cx=${x} cy=${y} r="9"/><circle cx=${x} cy=${y} r=${adds ? 3 : 4.5}/>
    </g>`;
  });
}

export function sketchView(view: Viewport, sketch: Sketch): SVGTemplateResult {
  const [a, b = a] = sketch.points;
  const sizes: Partial<Record<Outline['kind'], string>> = {
    circle: `r = ${formatNumber(distance(a, b))}`,
    rectangle: `${formatNumber(Math.abs(b.x - a.x))} × ${formatNumber(Math.abs(b.y - a.y))}`,
    interval: formatNumber(distance(a, b)),
    line: formatNumber(distance(a, b)),
  };
  const start = sketch.kind === 'polygon' ? circle(pixel(view, a), 4) : '';
  return svg`<g class="figure sketch selected ${sketch.kind}">
    <path class="outline" d=${trace(view, sketch) + start}/>${labelView(labelOf(view, sketch, sizes[sketch.kind] ?? ''))}
  </g>`;
}

export function markView(view: Viewport, { at, text, isError }: Mark): SVGTemplateResult {
  const { x, y } = pixel(view, at);
  const { left, right, top, bottom } = view.frame;
  if (x < left - 1 || x > right + 1 || y < top - 1 || y > bottom + 1) return svg``;
  return svg`<g class="mark ${isError ? 'error' : ''}" transform="translate(${x} ${y})" role="img" aria-label=${text}>
    <title>${text}</title><circle r="10"/><text dy="5">!</text>
  </g>`;
}
