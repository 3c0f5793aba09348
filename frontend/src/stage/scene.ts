// These mirror the records of Scene on the server.

export interface Point {
  x: number;
  y: number;
}

export interface Span {
  from: number;
  to: number;
}

export type FigureKind = 'rectangle' | 'circle' | 'polygon' | 'interval' | 'probe' | 'line';

/** The points are two corners, the centre and a point due east on the rim, the vertices, the ends, or the place. */
export interface Outline {
  kind: FigureKind;
  points: Point[];
}

export interface Figure extends Outline {
  id: string;
  name: string;
  role: 'wall' | 'solid' | 'zone' | 'gauge';
  caption: string;
}

export type Side = 'left' | 'right' | 'bottom' | 'top';

/** A stretch of a side with one condition throughout. */
export interface Edge {
  id: string;
  /** The physical names of a mesh file are 'named', and always have a curve. */
  side: Side | 'named';
  span: Span;
  type: 'wall' | 'inlet' | 'outlet' | 'pressure' | 'symmetry' | 'periodic' | 'open';
  caption: string;
  /** Evenly spaced along the stretch, and scaled so that the longest in the case is 1. */
  velocities: Point[];
  /** 1 if heat is driven in, −1 if out, otherwise 0. */
  heat: number;
  /** Its course if the mesh is bent; otherwise empty. */
  curve: Point[];
}

export interface Field {
  name: string;
  label: string;
  unit: string;
  isFlow: boolean;
}

export interface Mark {
  at: Point;
  text: string;
  isError: boolean;
}

export interface Scene {
  /** Changes when another case is opened. */
  opened: string;
  x: Span;
  y: Span | null;
  facesX: number[];
  facesY: number[];
  /** The first is shown until the user picks another. */
  fields: Field[];
  figures: Figure[];
  edges: Edge[];
  /** The closed lines round a mesh from a file and round its holes; otherwise empty. */
  rim: Point[][];
  marks: Mark[];
  /** The case has errors, and this is its last good drawing. */
  locked: boolean;
}

export function isUpright(side: Edge['side']): boolean {
  return side === 'left' || side === 'right';
}
