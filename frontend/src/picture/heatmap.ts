import { blend, type Lattice } from '../frames/lattice';
import type { Viewport } from '../stage/viewport';
import type { ColourScale } from './colours';

/** A live run paints twenty pictures a second, so each canvas keeps its pixels. */
const images = new WeakMap<CanvasRenderingContext2D, ImageData>();

function imageFor(canvas: CanvasRenderingContext2D, { width, height }: Viewport): ImageData {
  const kept = images.get(canvas);
  const image = kept?.width === width && kept.height === height ? kept : canvas.createImageData(width, height);
  images.set(canvas, image);
  return image;
}

function paintRow(pixels: Uint32Array, below: Float32Array, above: Float32Array, weight: number, table: Uint32Array) {
  for (let i = 0; i < pixels.length; i++) {
    const level = blend(below[i], above[i], weight);
    pixels[i] = level >= 0 ? table[level > 255 ? 255 : level | 0] : level < 0 ? table[0] : 0;
  }
}

/** Colours every pixel of the picture, and leaves clear those without a value. */
export function paintHeatmap(
  canvas: CanvasRenderingContext2D,
  view: Viewport,
  { x, y, values }: Lattice,
  { map: { table }, range }: ColourScale,
  smooth: boolean,
): void {
  const { width, height, frame } = view;
  const image = imageFor(canvas, view);
  const pixels = new Uint32Array(image.data.buffer);
  const place = (i: number, j: number) => view.toDomain({ x: frame.left + i + 0.5, y: frame.top + j + 0.5 });
  const columns = Array.from({ length: width }, (_, i) => x.bracket(place(i, 0).x, smooth));
  const [from, gain] = [range.from, table.length / (range.to - range.from)];
  // Each row of cells is stretched to the picture's width once, and serves all the rows of pixels beside it.
  const stretched = [0, 1].map(() => ({ row: -1, levels: new Float32Array(width) }));
  const levelsOf = (row: number) => {
    const slot = stretched[row % 2];
    const start = row * x.count;
    for (let i = 0; i < width && slot.row !== row; i++) {
      const { low, high, weight } = columns[i];
      slot.levels[i] = (blend(values[start + low], values[start + high], weight) - from) * gain;
    }
    slot.row = row;
    return slot.levels;
  };
  for (let j = 0; j < height; j++) {
    const { low, high, weight } = y.bracket(place(0, j).y, smooth);
    paintRow(pixels.subarray(j * width, (j + 1) * width), levelsOf(low), levelsOf(high), weight, table);
  }
  canvas.putImageData(image, 0, 0);
}
