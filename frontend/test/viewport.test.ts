import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatNumber, formatToStep } from '../src/format';
import { labelsOf } from '../src/stage/figures';
import { handles, isDegenerate, withHandleAt } from '../src/stage/outlines';
import type { Figure, Outline } from '../src/stage/scene';
import { type Camera, stretchOf, TO_SCALE, Viewport, WHOLE_DOMAIN } from '../src/stage/viewport';

const channel = (camera: Camera) =>
  new Viewport({ x: 840, y: 420 }, { from: 0, to: 2.2 }, { from: 0, to: 0.41 }, false, camera);

test('a domain is drawn to scale, with y upwards', () => {
  const view = channel(WHOLE_DOMAIN);
  assert.ok(Math.abs(view.width / view.height - 2.2 / 0.41) < 0.05);
  assert.equal(Math.round(view.toScreen({ x: 0, y: 0.41 }).y), view.frame.top);
});

test('a sliver is stretched by a round factor, and snaps finely enough to be drawn in', () => {
  const [long, thin] = [
    { from: 0, to: 1 },
    { from: 0, to: 0.005 },
  ];
  assert.deepEqual(stretchOf(long, { from: 0, to: 0.05 }), TO_SCALE);
  assert.deepEqual(stretchOf(thin, long), { x: 50, y: 1 });
  const view = new Viewport({ x: 840, y: 420 }, long, thin, false, WHOLE_DOMAIN, stretchOf(long, thin));
  assert.ok(Math.abs(view.width / view.height - 4) < 0.05);
  assert.deepEqual(view.snap(view.toScreen({ x: 0.301, y: 0.00203 }), true), { x: 0.3, y: 0.002 });
});

test('zooming keeps what is under the pointer, and cannot leave the domain', () => {
  const view = channel(WHOLE_DOMAIN);
  const pointer = view.toScreen({ x: 0.7, y: 0.2 });
  const zoomed = channel(view.moved(pointer, pointer, 8));
  assert.ok(Math.abs(zoomed.toDomain(pointer).x - 0.7) < 1e-9);
  assert.ok(Math.abs(channel(zoomed.moved(pointer, { x: 1e6, y: 0 })).visible.x.from) < 1e-9);
  assert.equal(view.moved(pointer, pointer, 0.1).zoom, 1);
});

test('snapping gives round numbers, or a side of the domain', () => {
  const view = channel(WHOLE_DOMAIN);
  assert.deepEqual(view.snap(view.toScreen({ x: 0.3012, y: 0.404 }), true), { x: 0.3, y: 0.41 });
});

test('handles resize a rectangle about the opposite corner, and add a vertex to a polygon', () => {
  const corners = [
    { x: 0, y: 0 },
    { x: 2, y: 1 },
  ];
  const rectangle: Outline = { kind: 'rectangle', points: corners };
  assert.deepEqual(withHandleAt(rectangle, 1, { x: 3, y: -1 }, 1).points, [
    { x: 0, y: 1 },
    { x: 3, y: -1 },
  ]);
  assert.ok(isDegenerate(withHandleAt(rectangle, 2, { x: 0, y: 5 }, 1)));
  const triangle: Outline = { kind: 'polygon', points: [...corners, { x: 0, y: 1 }] };
  assert.deepEqual(handles(triangle)[3], { x: 1, y: 0.5 });
  assert.deepEqual(withHandleAt(triangle, 3, { x: 9, y: 9 }, 1).points[1], { x: 9, y: 9 });
});

test('numbers keep the digits that tell them apart', () => {
  assert.deepEqual(
    [-1.5e-7, 1e10, 0.25, NaN].map((value) => formatNumber(value)),
    ['−1.5e−7', '1e10', '0.25', '–'],
  );
  assert.equal(formatToStep(293.1502, 0.0002), '293.1502');
  assert.equal(formatToStep(5e-17, 0.1), '0');
});

test('captions give way to each other, and the selected one to none', () => {
  const probes = [1, 1.2, 1.2].map((x, i): Figure => ({
    id: `${i}`,
    name: `p${i}`,
    caption: 'long one',
    role: 'gauge',
    kind: 'probe',
    points: [{ x, y: 0.2 }],
  }));
  const texts = (selected: string) =>
    [...labelsOf(channel(WHOLE_DOMAIN), probes, selected).values()].map(({ text }) => text);
  assert.deepEqual(texts(''), ['p0 · long one', 'p1']);
  assert.deepEqual(texts('2'), ['p2 · long one', 'p0']);
});
