import { bisectRight } from 'd3-array';

/** Where a coordinate lies among the cell centres of one direction. */
interface Bracket {
  low: number;
  high: number;
  /** The share of the high cell. */
  weight: number;
}

/** The cells of one direction. */
export class Cells {
  readonly centres: Float64Array;

  constructor(readonly faces: Float64Array) {
    this.centres = faces.slice(1).map((face, i) => (faces[i] + face) / 2);
  }

  get count(): number {
    return this.centres.length;
  }

  contains(position: number): boolean {
    return position >= this.faces[0] && position <= this.faces[this.count];
  }

  bracket(position: number, smooth: boolean): Bracket {
    if (!smooth) {
      const cell = bisectRight(this.faces, position, 1, this.count) - 1;
      return { low: cell, high: cell, weight: 0 };
    }
    const next = bisectRight(this.centres, position);
    const [low, high] = [Math.max(0, next - 1), Math.min(this.count - 1, next)];
    const weight = low === high ? 0 : (position - this.centres[low]) / (this.centres[high] - this.centres[low]);
    return { low, high, weight };
  }

  /** The position of a fractional cell index, where whole numbers are centres. */
  position(index: number): number {
    const low = Math.max(0, Math.min(this.count - 1, Math.floor(index)));
    const high = Math.min(this.count - 1, low + 1);
    return this.centres[low] + Math.max(0, index - low) * (this.centres[high] - this.centres[low]);
  }
}

/** A cell inside a shape has no value, and its neighbour's stands in, so that colour reaches the true outline. */
export function blend(low: number, high: number, weight: number): number {
  const value = low + weight * (high - low);
  return Number.isNaN(value) ? (Number.isNaN(low) ? high : low) : value;
}

/** One field on a tensor-product grid, row by row. */
export class Lattice {
  constructor(
    readonly x: Cells,
    readonly y: Cells,
    readonly values: Float32Array,
  ) {}

  /** NaN outside the domain and inside shapes. */
  at(x: number, y: number, smooth = true): number {
    if (!this.x.contains(x) || !this.y.contains(y)) return NaN;
    const [column, row] = [this.x.bracket(x, smooth), this.y.bracket(y, smooth)];
    const along = (start: number) =>
      blend(this.values[start + column.low], this.values[start + column.high], column.weight);
    return blend(along(row.low * this.x.count), along(row.high * this.x.count), row.weight);
  }
}
