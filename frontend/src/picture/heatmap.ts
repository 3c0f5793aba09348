import type { Lattice } from '../frames/lattice';
import type { Viewport } from '../stage/viewport';
import type { ColourScale } from './colours';

/** Colours every pixel of the picture, and leaves clear those without a value. */
export function paintHeatmap(
  canvas: CanvasRenderingContext2D,
  view: Viewport,
  lattice: Lattice,
  { map, range }: ColourScale,
  smooth: boolean,
): void {
  const { width, height, frame } = view;
  const image = canvas.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const place = (i: number, j: number) => view.toDomain({ x: frame.left + i + 0.5, y: frame.top + j + 0.5 });
  const columns = Array.from({ length: width }, (_, i) => lattice.x.bracket(place(i, 0).x, smooth));
  const { table } = map;
  const [low, gain] = [range.from, table.length / (range.to - range.from)];
  for (let j = 0; j < height; j++) {
    const row = lattice.y.bracket(place(0, j).y, smooth);
    for (let i = 0; i < width; i++) {
      const level = (lattice.between(columns[i], row) - low) * gain;
      if (!Number.isNaN(level)) pixels[j * width + i] = table[level < 0 ? 0 : level > 255 ? 255 : level | 0];
    }
  }
  canvas.putImageData(image, 0, 0);
}
