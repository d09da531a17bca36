import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { dotsById, shapes } from './drawing.fixture.js';
import { networkSvg } from './network-svg.js';

const nodes = [
  { id: 'origin', x: 0, y: 0 },
  { id: 'east', x: 20, y: 0 },
  { id: 'north', x: 0, y: 10 },
];

test('a map keeps proportions, has north up, and draws each pair of neighbors once', () => {
  const svg = networkSvg(createNetwork({ nodes, rangeM: 20 }));
  const { origin, east, north } = dotsById(svg);
  expect((east.x - origin.x) / (origin.y - north.y)).toBeCloseTo(2, 3);
  expect(svg.match(/M[\d. ]+L/g)).toHaveLength(2);
});

test('a node without a neighbor is a cross', () => {
  const svg = networkSvg(createNetwork({ nodes, rangeM: 10 }));
  expect(shapes(svg, 'path').flatMap(({ title }) => title ?? [])).toEqual(['east']);
});

test.each([
  ['no nodes', []],
  ['one node', [nodes[0]]],
  ['coincident nodes', nodes.map(({ id }) => ({ id, x: 1, y: 1 }))],
  ['collinear nodes', nodes.slice(0, 2)],
  ['a node without a position', [...nodes, { id: 'lost' }]],
])('every coordinate is finite with %s', (_, site) => {
  expect(networkSvg(createNetwork({ nodes: site, rangeM: 30 }))).not.toMatch(
    /NaN|Infinity|undefined/,
  );
});
