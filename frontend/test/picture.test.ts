import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Frame } from '../src/frames/frame';
import { Cells, Lattice } from '../src/frames/lattice';
import { automaticScale, COLOUR_MAPS } from '../src/picture/colours';
import { contourLines, streamlines } from '../src/picture/lines';
import { Viewport, WHOLE_DOMAIN } from '../src/stage/viewport';

const SQUARE = { from: -1, to: 1 };
const view = new Viewport({ x: 600, y: 500 }, SQUARE, SQUARE, false, WHOLE_DOMAIN);

/** On a stretched grid, so that nothing passes by assuming equal cells. */
function sampled(field: (x: number, y: number) => number): Lattice {
  const cells = new Cells(Float64Array.from({ length: 61 }, (_, i) => Math.sin(Math.PI * (i / 60 - 0.5))));
  const values = [...cells.centres].flatMap((y) => [...cells.centres].map((x) => field(x, y)));
  return new Lattice(cells, cells, Float32Array.from(values));
}

function frameOf(field: (x: number, y: number) => number): Frame {
  const lattice = sampled(field);
  const [min, max] = [Math.min(...lattice.values), Math.max(...lattice.values)];
  return { field: '', time: null, replayLength: 1, ends: [], min, max, lattice };
}

test('a linear field is interpolated exactly, and has no value outside or in a shape', () => {
  const lattice = sampled((x, y) => (x > 0.5 ? NaN : 2 * x - y));
  assert.ok(Math.abs(lattice.at(-0.31, 0.77) + 1.39) < 1e-6);
  assert.ok(Number.isNaN(lattice.at(0.8, 0)));
  assert.ok(Number.isNaN(lattice.at(0, 1.01)));
});

test('contours lie on their levels, and do not run along the border', () => {
  const lines = contourLines(
    view,
    sampled((x, y) => x + y),
    { from: -1.4, to: 1.4 },
  );
  const levels = lines
    .flat()
    .map((pixel) => view.toDomain(pixel))
    .map(({ x, y }) => (x + y) / 0.2);
  assert.ok(levels.length > 500);
  assert.ok(levels.every((level) => Math.abs(level - Math.round(level)) < 1e-3));
});

test('the streamlines of a rigid rotation are circles', () => {
  const lines = streamlines(view, { u: sampled((_, y) => -y), v: sampled((x) => x), topSpeed: Math.SQRT2 });
  const long = lines.filter((line) => line.length > 20);
  assert.ok(long.length > 5);
  for (const line of long) {
    const radii = line.map((pixel) => view.toDomain(pixel)).map(({ x, y }) => Math.hypot(x, y));
    assert.ok(Math.max(...radii) - Math.min(...radii) < 0.002);
  }
});

test('a signed field gets diverging colours about zero, and an undershoot does not', () => {
  const field = (name: string, isFlow: boolean) => ({ name, label: name, unit: '', isFlow });
  const signed = automaticScale(
    frameOf((x) => x + 0.5),
    field('u', true),
  );
  assert.equal(signed.map, COLOUR_MAPS.diverging);
  assert.equal(signed.range.from, -signed.range.to);
  assert.equal(
    automaticScale(
      frameOf((x) => x + 0.9),
      field('T', false),
    ).map,
    COLOUR_MAPS.inferno,
  );
  const uniform = automaticScale(
    frameOf(() => 300),
    field('T', false),
  ).range;
  assert.ok(uniform.from < 300 && uniform.to > 300);
});
