import { hopCounts } from '@motewise/graph';
import { expect, test } from 'vitest';
import { generateSite } from './generate-site.js';
import { neighborGraph } from './neighbor-graph.js';

test('the default site is connected over several hops, whatever the seed', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const hops = hopCounts(neighborGraph(generateSite({ seed })), 0);
    expect(hops).toHaveLength(50);
    expect(hops).not.toContain(-1);
    expect(Math.max(...hops)).toBeGreaterThanOrEqual(3);
  }
});

test('a node of a large site has about 15 neighbors', () => {
  const { targets } = neighborGraph(generateSite({ nodes: 2000 }));
  expect(Math.abs(targets.length / 2000 - 15)).toBeLessThan(1.5);
});

test('a seed fixes the site, which survives JSON', () => {
  expect(JSON.parse(JSON.stringify(generateSite({ seed: 3 })))).toEqual(generateSite({ seed: 3 }));
  expect(generateSite({ seed: 4 }).nodes).not.toEqual(generateSite({ seed: 3 }).nodes);
});

test('an empty site is ordinary, and one past the limit is refused', () => {
  expect(generateSite({ nodes: 0 })).toEqual({ nodes: [], links: [] });
  expect(() => generateSite({ nodes: 1e9 })).toThrow('at most 200000');
});
