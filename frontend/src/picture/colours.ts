import { quantileSorted } from 'd3-array';
import { rgb } from 'd3-color';
import { interpolateCividis, interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Frame } from '../frames/frame';
import type { Field, Span } from '../stage/scene';

export interface ColourMap {
  label: string;
  colour: (fraction: number) => string;
  /** For lines drawn over it. */
  ink: string;
  /** 256 pixels as ImageData holds them. */
  table: Uint32Array;
}

function colourMap(label: string, colour: (fraction: number) => string, ink: string): ColourMap {
  const bytes = Array.from({ length: 256 }, (_, i) => rgb(colour(i / 255))).flatMap(({ r, g, b }) => [r, g, b, 255]);
  return { label, colour, ink, table: new Uint32Array(Uint8ClampedArray.from(bytes).buffer) };
}

export const COLOUR_MAPS = {
  viridis: colourMap('Viridis', interpolateViridis, '#ffffff'),
  inferno: colourMap('Inferno', interpolateInferno, '#ffffff'),
  cividis: colourMap('Cividis', interpolateCividis, '#ffffff'),
  diverging: colourMap('Blue to red', (fraction) => interpolateRdBu(1 - fraction), '#1c2733'),
};

export type ColourMapName = keyof typeof COLOUR_MAPS;

export interface ColourScale {
  map: ColourMap;
  range: Span;
}

/** These peak without bound at corners and walls, which would leave the rest of the picture one flat colour. */
const SPIKY_FIELDS = ['omega', 'p'];
const SPIKE_SHARE = 0.015;
const SAMPLES = 2000;

function bulk(values: Float32Array): Span {
  // An odd stride keeps the samples from lining up in columns on most grids.
  const stride = Math.floor(values.length / SAMPLES) | 1;
  const picked = new Float32Array(Math.ceil(values.length / stride)).map((_, i) => values[i * stride]);
  const samples = Array.from(picked.filter((value) => !Number.isNaN(value)).sort());
  return { from: quantileSorted(samples, SPIKE_SHARE) ?? 0, to: quantileSorted(samples, 1 - SPIKE_SHARE) ?? 0 };
}

/** Widens a range that is empty, or that would show only the rounding of single precision. */
export function widened({ from, to }: Span): Span {
  const size = Math.max(Math.abs(from), Math.abs(to));
  const margin = to - from > size * 1e-6 ? 0 : size / 100 || 1;
  return { from: from - margin, to: to + margin };
}

/** The scale that suits a frame. The last one is kept while it is close, or the colours would flicker. */
export function automaticScale(
  frame: Pick<Frame, 'lattice' | 'min' | 'max'>,
  field: Field,
  last?: ColourScale,
): ColourScale {
  const spiky = field.isFlow && SPIKY_FIELDS.includes(field.name);
  const trimmed = spiky ? bulk(frame.lattice.values) : undefined;
  const { from, to } = trimmed && trimmed.from < trimmed.to ? trimmed : { from: frame.min, to: frame.max };
  const reach = Math.max(-from, to);
  // A scheme's small undershoot does not make a scalar a signed field.
  const signed = Math.min(-from, to) > reach * (field.isFlow ? 0.05 : 0.5) || (field.isFlow && field.name === 'omega');
  const map = signed ? COLOUR_MAPS.diverging : field.isFlow ? COLOUR_MAPS.viridis : COLOUR_MAPS.inferno;
  const isStill = field.isFlow && field.name === 'speed' && to === 0;
  const range = widened(signed ? { from: -reach, to: reach } : { from, to: isStill ? 1 : to });
  if (last?.map !== map || !(spiky || signed)) return { map, range };
  const drift = Math.abs(range.from - last.range.from) + Math.abs(range.to - last.range.to);
  return drift < 0.2 * (range.to - range.from) ? last : { map, range };
}
