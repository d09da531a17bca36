import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anySeed,
  choicesOf,
  leastInterference,
  named,
  smallDeployment,
  uniform,
} from './deployments.fixture.js';
import { checkTopology, gridTopology, sweepTopology } from './index.js';

function onLines(count, lines, seed) {
  const random = createRandom(seed);
  const place = (at) => [Math.floor(at / lines) + 0.4 * random.float(), at % lines];
  return { nodes: named(Array.from({ length: count }, (_, at) => place(at))), rangeM: 1.6 };
}

test('agrees with brute force', () => {
  fc.assert(
    fc.property(anySeed, (seed) => {
      const deployment = { ...smallDeployment(seed, 7), passive: undefined };
      const least = leastInterference(deployment);
      if (least === Infinity)
        return void expect(() => gridTopology(deployment)).toThrow('cannot be connected');
      const found = gridTopology(deployment);
      expect([found.totalInterference, found.optimal]).toEqual([least, true]);
      expect(checkTopology(deployment, found).faults).toEqual([]);
    }),
    { numRuns: 100 },
  );
});

test.each([1, 2, 3])('agrees with the sweep, seed %i', (seed) => {
  for (const deployment of [
    { nodes: uniform(9, seed) },
    onLines(20, 2, seed),
    onLines(9, 3, seed),
  ]) {
    const found = gridTopology(deployment);
    expect(found.totalInterference).toBe(sweepTopology(deployment).totalInterference);
    expect(checkTopology(deployment, found).faults).toEqual([]);
  }
});

/** Over every choice of radii: by the most interference at a node, the least total. */
function leastByMaximum(deployment) {
  const least = deployment.nodes.map(() => Infinity);
  const every = choicesOf(deployment).reduce(
    (partial, own) => partial.flatMap((chosen) => own.map(({ reach }) => [...chosen, reach])),
    [[]],
  );
  for (const reach of every) {
    const part = new Set(['0']);
    for (const id of part)
      for (const other of reach[id]) if (reach[other].includes(id)) part.add(other);
    if (part.size < reach.length) continue;
    const heard = reach.flat();
    const most = Math.max(...heard.map((id) => heard.filter((other) => other === id).length));
    least[most] = Math.min(least[most], heard.length);
  }
  return least;
}

test('finds the least total under each limit on the maximum, which can cost more', () => {
  let dearer = 0;
  for (let seed = 0; seed < 20; seed++) {
    const deployment = { nodes: uniform(6, seed) };
    const totals = leastByMaximum(deployment);
    for (const maxInterference of totals.keys()) {
      const least = Math.min(...totals.slice(0, maxInterference + 1));
      const solve = () => gridTopology(deployment, { maxInterference });
      if (least === Infinity) expect(solve).toThrow('no connected topology');
      else
        expect([solve().totalInterference, solve().maxInterference <= maxInterference]).toEqual([
          least,
          true,
        ]);
      if (least < Infinity && least > Math.min(...totals)) dearer++;
    }
  }
  expect(dearer).toBeGreaterThan(0);
});

test('refuses what is past its limits', () => {
  expect(() => gridTopology({ nodes: uniform(101) })).toThrow('takes at most 100');
  expect(() => gridTopology({ nodes: uniform(40) }, { effort: 0.01 })).toThrow('too wide');
  expect(() => gridTopology({ nodes: uniform(3), passive: [] })).toThrow('at those nodes alone');
});
