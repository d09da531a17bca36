import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anySeed,
  leastInterference,
  named,
  smallDeployment,
  smallTable,
  uniform,
} from './deployments.fixture.js';
import {
  checkTopology,
  greedyStars,
  metricLevels,
  minimizeInterference,
  spanningTreeTopology,
  sweepTopology,
} from './index.js';

test.each([
  ['disks', smallDeployment],
  ['level tables', smallTable],
])('finds and proves the optimum of small %s, or says that there is none', (_, generate) => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const problem = generate(seed, 7);
      const least = leastInterference(problem);
      if (least === Infinity)
        return void expect(() => minimizeInterference(problem)).toThrow(/cannot be connected/);
      const exact = [minimizeInterference(problem), sweepTopology(problem)];
      for (const each of exact)
        expect(each).toMatchObject({ totalInterference: least, optimal: true });
      const hurried = minimizeInterference(problem, { effort: 0.01 });
      const [stars, tree] = [greedyStars(problem), spanningTreeTopology(problem)];
      for (const each of [...exact, hurried, stars, tree]) {
        expect(checkTopology(problem, each).faults).toEqual([]);
        expect(each.lowerBound).toBeLessThanOrEqual(least);
      }
      expect(hurried.totalInterference).toBeLessThanOrEqual(
        Math.min(stars.totalInterference, tree.totalInterference),
      );
    }),
    { numRuns: 100 },
  );
});

test('has at most 0.94 of the spanning tree’s interference on 300 uniform points', () => {
  const nodes = uniform(300);
  const found = minimizeInterference({ nodes }, { effort: 0.2 });
  expect(checkTopology({ nodes }, found).faults).toEqual([]);
  expect(found.totalInterference).toBeLessThan(
    0.94 * spanningTreeTopology({ nodes }).totalInterference,
  );
  expect(found.lowerBound).toBeGreaterThan(0.9 * found.totalInterference);
});

test('a seed fixes the answer', () => {
  const run = () => minimizeInterference({ nodes: uniform(60) }, { seed: 5, effort: 0.05 });
  expect(run()).toEqual(run());
});

test.each([0, 1])(
  'bridges clusters that are far beyond each node’s nearest, at heights of %i',
  (height) => {
    const nodes = uniform(800).map((node, at) => ({
      ...node,
      x: node.x + 50 * (at % 2),
      z: height * node.y ** 2,
    }));
    const found = minimizeInterference({ nodes }, { effort: 0 });
    expect(checkTopology({ nodes }, found).faults).toEqual([]);
    expect(Object.values(found.settings).filter((radius) => radius > 40).length).toBe(2);
  },
);

test('a metric gives the same optimum as the positions behind it', () => {
  const nodes = uniform(12);
  const length = (a, b) => Math.hypot(nodes[a].x - nodes[b].x, nodes[a].y - nodes[b].y);
  const ids = nodes.map(({ id }) => id);
  expect(sweepTopology(metricLevels(ids, length)).totalInterference).toBe(
    sweepTopology({ nodes }).totalInterference,
  );
  expect(sweepTopology(metricLevels(ids.slice(0, 8), length, ids.slice(8))).totalInterference).toBe(
    sweepTopology({ nodes: nodes.slice(0, 8), passive: nodes.slice(8) }).totalInterference,
  );
});

test('a node’s own interference range scales with its radius', () => {
  const nodes = named([[0], [1], [2], [3]]).map((node, at) =>
    at ? node : { ...node, rangeM: 2, interferenceRangeM: 6 },
  );
  const found = minimizeInterference({ nodes });
  expect(found).toMatchObject({ totalInterference: 3 + 2 + 2 + 1, maxInterference: 3 });
  expect(checkTopology({ nodes }, found).valid).toBe(true);
});

test('lists every node, whatever its id', () => {
  const nodes = ['__proto__', '007'].map((id, x) => ({ id, x, y: 0 }));
  expect(JSON.stringify(minimizeInterference({ nodes }).settings)).toBe('{"__proto__":1,"007":1}');
});

test.each([
  [{ nodes: named([[0], [1], [2], [9], [10]]), rangeM: 2 }, /joins "3", "4" to the rest/],
  [{ nodes: named([[0], [NaN]]) }, /^x of node "1": must be a finite number/],
  [{ nodes: [...named([[0]]), ...named([[1]])] }, /^node "0": duplicate id/],
  [{ nodes: [], interferenceRatio: 0.5 }, /^interferenceRatio: /],
  [
    { radios: [{ id: 'a', levels: [{ setting: 0, reaches: ['b'] }] }] },
    /^level 1 of node "a": unknown node "b"/,
  ],
  [
    { radios: [{ id: 'a', levels: [1, 1].map((setting) => ({ setting, reaches: [] })) }] },
    /^setting of level 2/,
  ],
])('names what is wrong with %j', (problem, message) => {
  expect(() => minimizeInterference(problem)).toThrow(message);
});
