import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anySeed,
  leastInterference,
  named,
  smallDeployment,
  uniform,
} from './deployments.fixture.js';
import { diskModel } from './disk-model.js';
import {
  checkTopology,
  lineTopology,
  minimizeInterference,
  spanningTreeTopology,
} from './index.js';
import { lineOrder } from './line-order.js';
import { LineProgram } from './line-program.js';

test('agrees with brute force, and its traceback has the cost that it claims', () => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const deployment = smallDeployment(seed, 8, true);
      const least = leastInterference(deployment);
      if (least === Infinity) return;
      const found = lineTopology(deployment);
      expect(found).toMatchObject({ totalInterference: least, lowerBound: least });
      expect(checkTopology(deployment, found).faults).toEqual([]);
    }),
    { numRuns: 150 },
  );
});

test('loses nothing by leaving out long links', () => {
  fc.assert(
    fc.property(anySeed, fc.constantFrom(1, 2, 4), (seed, power) => {
      const random = createRandom(seed);
      let x = 0;
      const nodes = named(Array.from({ length: 120 }, () => [(x += random.float() ** power)]));
      const whole = new LineProgram(diskModel({ nodes }), lineOrder(nodes), 119).solve();
      expect(lineTopology({ nodes })).toMatchObject({
        totalInterference: whole.total,
        optimal: true,
      });
    }),
    { numRuns: 8 },
  );
});

test('the exponential chain costs about n^1.5, where the spanning tree costs n²/2', () => {
  const nodes = named(Array.from({ length: 100 }, (_, at) => [2.5 ** at]));
  expect(spanningTreeTopology({ nodes }).totalInterference).toBeGreaterThan(4900);
  expect(lineTopology({ nodes }).totalInterference).toBeLessThan(1100);
});

test('the default is exact on a slanted line, in any order of the nodes', () => {
  const flat = uniform(150).map((node) => ({ ...node, y: 0 }));
  const nodes = flat.map(({ id, x }) => ({ id, x: 3 * x + 7, y: 4 * x, z: -x }));
  expect(minimizeInterference({ nodes })).toMatchObject({
    totalInterference: lineTopology({ nodes: flat }).totalInterference,
    optimal: true,
  });
});

test('refuses nodes off the line', () => {
  expect(() => lineTopology({ nodes: named([[0], [1, 0.001], [2]]) })).toThrow(
    /not on one straight line/,
  );
});
