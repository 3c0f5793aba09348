import { nothing, svg, type SVGTemplateResult } from 'lit';
import { arrow, type Polyline } from '../picture/lines';
import { distance, midpoint } from './outlines';
import { type Edge, isUpright, type Point, type Scene, type Side } from './scene';
import { clamp, type Viewport } from './viewport';

const OUTWARD: Record<Edge['side'], Point> = {
  named: { x: 0, y: 0 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  top: { x: 0, y: -1 },
};

const ARROW_PIXELS = 24;
const PIXELS_PER_LETTER = 6.2;

export function pathOf(lines: Polyline[]): string {
  return lines.map((line) => `M${line.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`).join('');
}

function shifted(point: Point, direction: Point, pixels: number): Point {
  return { x: point.x + direction.x * pixels, y: point.y + direction.y * pixels };
}

function pixelAt(view: Viewport, { side, span }: Edge, fraction: number): Point {
  const { from, to } = view.isPlot ? view.y : span;
  const along = from + fraction * (to - from);
  return view.toScreen(
    isUpright(side)
      ? { x: side === 'left' ? view.x.from : view.x.to, y: along }
      : { x: along, y: side === 'bottom' ? view.y.from : view.y.to },
  );
}

/** Arrows lie inside the picture: inflow starts at the edge, outflow ends there, and sliding runs beside it. */
function flowArrows(view: Viewport, edge: Edge): Polyline[] {
  const out = OUTWARD[edge.side];
  const room = distance(pixelAt(view, edge, 0), pixelAt(view, edge, 1)) / edge.velocities.length;
  const stride = room < 9 ? 3 : 1;
  return edge.velocities.flatMap((velocity, i) => {
    const along = { x: velocity.x * ARROW_PIXELS, y: -velocity.y * ARROW_PIXELS };
    if (i % stride !== stride >> 1 || Math.hypot(along.x, along.y) < 2) return [];
    const at = pixelAt(view, edge, (i + 0.5) / edge.velocities.length);
    const leaving = along.x * out.x + along.y * out.y;
    const sliding = Math.abs(leaving) < 1;
    return arrow(shifted(shifted(at, out, sliding ? -7 : -1), along, sliding ? -0.5 : leaving > 0 ? -1 : 0), along);
  });
}

function heatArrows(view: Viewport, edge: Edge): Polyline[] {
  const out = OUTWARD[edge.side];
  return (edge.heat === 0 ? [] : [0.22, 0.78]).flatMap((fraction) => {
    const tail = shifted(pixelAt(view, edge, fraction), out, edge.heat > 0 ? -2 : -20);
    return arrow(tail, shifted({ x: 0, y: 0 }, out, -18 * edge.heat));
  });
}

function control(edge: Edge, selected: boolean, content: SVGTemplateResult): SVGTemplateResult {
  return svg`<g class="edge ${edge.type} ${selected ? 'selected' : ''}" data-id=${edge.id} tabindex="0" role="button"
      aria-label="${edge.side} edge: ${edge.caption}" aria-pressed=${selected}>${content}</g>`;
}

function sideCaption(middle: Point, out: Point, text: string): SVGTemplateResult {
  const { x, y } = shifted(middle, out, 14);
  return svg`<text transform="translate(${x} ${y}) rotate(${out.x * 90})" dy="4">${text}</text>`;
}

/** Outside the picture for a curve along its border; otherwise level, beside its middle, or above it if it is closed. */
function curveCaption(view: Viewport, pixels: Point[], caption: string): SVGTemplateResult | typeof nothing {
  const { left, right, top, bottom } = view.frame;
  const [first, last] = [pixels[0], pixels[pixels.length - 1]];
  const half = (caption.length * PIXELS_PER_LETTER) / 2 + 6;
  const side = (['left', 'right', 'top', 'bottom'] as const).find((one) =>
    pixels.every(({ x, y }) => Math.abs((isUpright(one) ? x : y) - view.frame[one]) < 1),
  );
  if (side) return sideCaption(midpoint(first, last), OUTWARD[side], caption);
  const highest = pixels.reduce((best, pixel) => (pixel.y < best.y ? pixel : best));
  const [before, middle] = pixels.slice((pixels.length >> 1) - 1);
  const length = distance(before, middle) || 1;
  const normal = { x: (before.y - middle.y) / length, y: (middle.x - before.x) / length };
  const place =
    distance(first, last) < 1
      ? shifted(highest, OUTWARD.top, 12)
      : shifted(middle, normal, 10 + half * Math.abs(normal.x));
  const label = { x: clamp(place.x, left + half, right - half), y: clamp(place.y, top + 14, bottom - 8) };
  return distance(label, place) <= half + 14 ? svg`<text x=${label.x} y=${label.y} dy="4">${caption}</text>` : nothing;
}

function curvedEdge(view: Viewport, { curve, velocities, caption }: Edge): SVGTemplateResult {
  const pixels = curve.map((point) => view.toScreen(point));
  const at = (fraction: number) => pixels[Math.round(fraction * (pixels.length - 1))];
  const arrows = velocities.flatMap(({ x, y }, i) =>
    x === 0 && y === 0 ? [] : arrow(at((i + 0.5) / velocities.length), { x: x * ARROW_PIXELS, y: -y * ARROW_PIXELS }),
  );
  return svg`<title>${caption}. Click to change it.</title>
    <g clip-path="url(#picture-and-rim)">
      <g class="arrows"><path class="halo" d=${pathOf(arrows)}/><path d=${pathOf(arrows)}/></g>
      <path class="grip" d=${pathOf([pixels])}/><path class="band" d=${pathOf([pixels])}/>
    </g>
    <g class="curved">${curveCaption(view, pixels, caption)}</g>`;
}

export function edgeView(view: Viewport, edge: Edge, selected: boolean): SVGTemplateResult | typeof nothing {
  if (edge.curve.length > 0) return control(edge, selected, curvedEdge(view, edge));
  const { left, right, top, bottom } = view.frame;
  const out = OUTWARD[edge.side];
  const trueEnds = [0, 1].map((end) => pixelAt(view, edge, end));
  const [a, b] = trueEnds.map(({ x, y }) => ({ x: clamp(x, left, right), y: clamp(y, top, bottom) }));
  const offScreen = Math.abs((a.x - trueEnds[0].x) * out.x + (a.y - trueEnds[0].y) * out.y) > 1;
  if (offScreen || distance(a, b) < 1) return nothing;
  const letters = Math.floor(distance(a, b) / PIXELS_PER_LETTER);
  const caption = edge.caption.length <= letters ? edge.caption : `${edge.caption.slice(0, Math.max(0, letters - 1))}…`;

  const band = (pixels: number) => pathOf([[shifted(a, out, pixels), shifted(b, out, pixels)]]);
  const flow = pathOf(flowArrows(view, edge));
  const heat = pathOf(heatArrows(view, edge));
  return control(
    edge,
    selected,
    svg`<title>${edge.caption}. Click to change it${view.isPlot ? '' : ', or drag along it to mark off a part'}.</title>
    <g class="arrows" clip-path="url(#picture)">
      <path class="halo" d=${flow + heat}/><path d=${flow}/><path class=${edge.heat > 0 ? 'hot' : 'cold'} d=${heat}/>
    </g>
    <path class="grip" d=${band(9)}/>
    <path class="band" d=${band(2)}/>
    ${sideCaption(midpoint(a, b), out, caption)}`,
  );
}

/** A domain that is no rectangle as a CSS clip path from the picture's corner, which trims its paper and heatmap. */
export function domainClip(view: Viewport, { edges, rim }: Scene): string {
  const course = (side: Side) => edges.filter((edge) => edge.side === side).flatMap(({ curve }) => curve);
  const bent = [...course('bottom'), ...course('right'), ...course('top').reverse(), ...course('left').reverse()];
  const lines = (bent.length > 0 ? [bent] : rim).map((line) =>
    line.map((point) => shifted(view.toScreen(point), { x: view.frame.left, y: view.frame.top }, -1)),
  );
  return lines.length > 0 ? `path(evenodd, '${pathOf(lines)}')` : 'none';
}
