import { createRandom } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { unitDiskGraph } from '@motewise/radio';
import { mixedRangeNodes } from '@motewise/test-graphs';
import { describe, expect, test } from 'vitest';
import {
  checkColoring,
  PowerControlNode,
  sinrColoring,
  UniformPowerNode,
  type SinrNode,
} from '../index.js';

const site = (nodes: number, sideM: number, seed = 1) =>
  mixedRangeNodes({ nodes, sideM, largestM: 1, seed });

describe.each([false, true])('with power control %s', (powerControl) => {
  test.each([
    ['together', site(120, 6), 0],
    ['during the run', site(120, 6, 2), 10_000],
    ['long after others are done', site(120, 6, 3), 2_000_000],
    ['in one place', site(25, 0), 100],
    ['out of earshot', site(10, 1000), 100],
    ['in an empty network', [], 0],
  ])('nodes that wake %s get proper colors up to their degree', (_, nodes, wakeSlots) => {
    const graph = unitDiskGraph(nodes, 1);
    const { colors, valid } = sinrColoring(nodes, { rangeM: 1, powerControl, wakeSlots });
    expect([valid, checkColoring(graph, colors).faults]).toEqual([true, []]);
    expect(graph.ids.filter((id, node) => colors[id] > neighborsOf(graph, node).length)).toEqual(
      [],
    );
  });

  test('time grows with the density, and little with the size', () => {
    const slots = (nodes: number, sideM: number) =>
      sinrColoring(site(nodes, sideM), { rangeM: 1, powerControl }).slots;
    const base = slots(100, 7);
    expect(slots(400, 14)).toBeLessThan(2.5 * base);
    expect(slots(400, 7)).toBeGreaterThan(1.5 * base);
  });

  test('a run with too few repeats ends, and says that it failed', () => {
    const run = sinrColoring(site(120, 6), { rangeM: 1, powerControl, windowFactor: 1 });
    expect(run.valid).toBe(false);
  });

  test('a seed fixes the run', () => {
    const run = (seed: number) => sinrColoring(site(30, 3), { rangeM: 1, powerControl, seed });
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });
});

/** The distinct things that a node says until it falls idle. */
function monologue(node: SinrNode) {
  const said = new Set<string>();
  while (!node.idle) {
    const sent = node.tick();
    if (sent) said.add(`${sent.message.kind} ${sent.reach}`);
  }
  return [...said];
}

test('a node of uniform power never raises it, and avoids the colors that it has heard', () => {
  const node = new UniformPowerNode('a', { nodeCount: 10 }, createRandom());
  for (const color of [0, 2]) node.receive({ kind: 'color', from: 'b', color });
  expect(monologue(node)).toEqual(['counter 1', 'wake 1', 'color 1']);
  expect(node.color).toBe(1);
});

test('a node stays silent until every leader has released it, and then leads', () => {
  const node = new PowerControlNode('a', { nodeCount: 10 }, createRandom());
  for (const from of ['b', 'c']) node.receive({ kind: 'do-not-transmit', from });
  node.receive({ kind: 'start-transmit', from: 'b' });
  expect(monologue(node)).toEqual([]);
  node.receive({ kind: 'start-transmit', from: 'c' });
  expect(monologue(node)).toEqual([
    'counter 3',
    'wake 3',
    'do-not-transmit 3',
    'start-coloring 1',
    'start-transmit 3',
  ]);
  expect(node.color).toBe(0);
});

test('refuses a network too large to simulate', () => {
  expect(() => sinrColoring(site(3001, 50), { rangeM: 1 })).toThrow(
    /at most 3000; use the default/,
  );
});
