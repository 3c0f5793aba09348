import assert from 'node:assert/strict';
import { test } from 'node:test';
import { axesOf, curvesOf, decadeAxis, linearAxis } from '../src/charts/plot';

function packed(...values: number[]): string {
  return Buffer.from(Float32Array.from(values).buffer).toString('base64');
}

void test('an axis holds all its values, within the ticks that there is room for', () => {
  for (let i = 1; i < 400; i++) {
    const values = [Math.sin(i), Math.cos(3 * i)].map((value) => (value + (i % 4)) * 7 ** ((i % 11) - 5));
    const mostTicks = 2 + (i % 5);
    for (const { min, max, tickAmount } of [linearAxis(values, mostTicks), decadeAxis(values, mostTicks)]) {
      const slack = 1e-6 * (Math.abs(min) + Math.abs(max));
      assert.ok(min - slack <= Math.min(...values) && max + slack >= Math.max(...values), `${i}: ${min} to ${max}`);
      assert.ok(tickAmount >= 1 && tickAmount <= mostTicks, `${i}: ${tickAmount} ticks`);
    }
  }
});

void test('single precision does not push an axis past a round end', () => {
  const series = [{ name: 'T', dots: false, x: packed(0, 0.3), y: packed(0, 0.1) }];
  const plot = { xTitle: 'x (m)', logarithmic: false, logX: false, series };
  const { x, y } = axesOf(plot, curvesOf(plot), { x: 400, y: 200 });
  assert.deepEqual([x.max, y.max], [0.3, 0.1]);
});

void test('a log scale leaves out zeros, and names a series that has nothing else', () => {
  const series = [
    { name: 'u', dots: false, x: packed(1, 2), y: packed(100, 0) },
    { name: 'mass', dots: false, x: packed(1, 2), y: packed(0, 0) },
  ];
  assert.deepEqual(curvesOf({ xTitle: 'iteration', logarithmic: true, logX: false, series }), [
    { name: 'u', dots: false, points: [{ x: 1, y: 2 }] },
    { name: 'mass (all zero)', dots: false, points: [] },
  ]);
});
