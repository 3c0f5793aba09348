import type { Point } from '../stage/scene';
import { Cells, Lattice } from './lattice';

/** Mirrors FrameEncoder.Header on the server, which describes the layout of a frame. */
interface Header {
  field: string;
  time: number | null;
  min: number;
  max: number;
  ends: Point[];
  replayLength: number;
  lattices: { columns: number; rows: number }[];
}

export interface Velocity {
  u: Lattice;
  v: Lattice;
  topSpeed: number;
}

export interface Frame extends Omit<Header, 'lattices'> {
  lattice: Lattice;
  velocity?: Velocity;
}

function velocity(u: Lattice, v: Lattice): Velocity {
  let square = 0;
  u.values.forEach((along, i) => (square = Math.max(square, along ** 2 + v.values[i] ** 2 || 0)));
  return { u, v, topSpeed: Math.sqrt(square) };
}

/** An empty message says that there is no result to show. */
export function decodeFrame(buffer: ArrayBuffer): Frame | undefined {
  if (buffer.byteLength === 0) return undefined;
  let offset = 0;
  const take = (bytes: number) => buffer.slice(offset, (offset += bytes));
  const [headerBytes] = new Int32Array(take(4));
  const header = JSON.parse(new TextDecoder().decode(take(headerBytes))) as Header;
  const cells = (count: number) => new Cells(new Float64Array(take(8 * (count + 1))));
  const [lattice, ...flow] = header.lattices.map(
    ({ columns, rows }) => new Lattice(cells(columns), cells(rows), new Float32Array(take(4 * columns * rows))),
  );
  return { ...header, lattice, velocity: flow.length === 2 ? velocity(flow[0], flow[1]) : undefined };
}
