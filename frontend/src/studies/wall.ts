import { unpackFloats } from '../frames/floats';
import { Cells, Lattice } from '../frames/lattice';
import { automaticScale, COLOUR_MAPS, type ColourScale, widened } from '../picture/colours';
import type { Field, Figure, Point, Span } from '../stage/scene';

// These mirror Heatmap and Heatmaps on the server.

export interface Panel {
  title: string;
  note: string;
  field: Field;
  scale: 'OWN' | 'SIGNED' | 'SHARED' | 'BORROWED';
  facesX: number[];
  facesY: number[];
  values: string;
  min: number;
  max: number;
}

export interface Wall {
  x: Span;
  y: Span | null;
  figures: Figure[];
  panels: Panel[];
  /** The grid is the mesh, so each of its cells is outlined and has one colour. */
  cells: boolean;
  /** Of a body-fitted mesh, packed. */
  meshEdges: string;
}

export interface Marks {
  line: Point[];
  pins: { at: Point; label: string }[];
}

export interface Unpacked {
  panel: Panel;
  lattice: Lattice;
  scale: ColourScale;
}

function latticeOf({ facesX, facesY, values }: Panel): Lattice {
  const [x, y] = [facesX, facesY].map((faces) => new Cells(Float64Array.from(faces)));
  return new Lattice(x, y, unpackFloats(values));
}

function ownScale({ field, scale, min, max }: Panel, lattice: Lattice): ColourScale {
  const reach = Math.max(-min, max);
  return scale === 'SIGNED'
    ? { map: COLOUR_MAPS.diverging, range: widened({ from: -reach, to: reach }) }
    : automaticScale({ lattice, min, max }, field);
}

/** One range that holds them all. If any is signed, all are shown so. */
function union(scales: ColourScale[]): ColourScale | undefined {
  const from = Math.min(...scales.map(({ range }) => range.from));
  const to = Math.max(...scales.map(({ range }) => range.to));
  const reach = Math.max(-from, to);
  const signed = scales.find(({ map }) => map === COLOUR_MAPS.diverging);
  if (signed) return { map: signed.map, range: { from: -reach, to: reach } };
  return scales.length > 0 ? { map: scales[0].map, range: { from, to } } : undefined;
}

export function unpack(panels: Panel[]): Unpacked[] {
  const own = panels.map((panel) => {
    const lattice = latticeOf(panel);
    return { panel, lattice, scale: ownScale(panel, lattice) };
  });
  const shared = union(own.filter(({ panel }) => panel.scale === 'SHARED').map(({ scale }) => scale));
  return own.map((one) =>
    shared && ['SHARED', 'BORROWED'].includes(one.panel.scale) ? { ...one, scale: shared } : one,
  );
}
