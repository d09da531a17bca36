import { generateSite } from '@motewise/radio';
import { expect, it } from 'vitest';
import { layOutGraph } from './graph-layout.js';

const { signal } = new AbortController();
const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

it('recovers the shape of a large site from its links alone', async () => {
  const { nodes, links } = generateSite({ nodes: 400, seed: 3 });
  const pairs = links
    .map(({ from, to, pdr }) => [Number(from), Number(to), 100 * pdr])
    .filter(([one, other, percent]) => one < other && percent >= 10);
  const points = await layOutGraph({ nodes, links: pairs }, signal);
  // In a folded layout, some nodes that are far apart would be drawn close together.
  const ratios = nodes
    .flatMap((node, one) =>
      nodes.flatMap((peer, other) =>
        distance(node, peer) > 100
          ? distance(points[one], points[other]) / distance(node, peer)
          : [],
      ),
    )
    .sort((one, other) => one - other);
  expect(ratios.at(-1) / ratios[0]).toBeLessThan(3);
});

it('keeps the nodes of a clique apart, and leaves out those without links', async () => {
  const nodes = [...'abcde'].map((id) => ({ id }));
  const links = ['01', '02', '03', '12', '13', '23'].map(([one, other]) => [+one, +other, 100]);
  const points = await layOutGraph({ nodes, links }, signal);
  for (const [one, other] of links)
    expect(distance(points[one], points[other])).toBeGreaterThan(20);
  expect(points[4]).toBeUndefined();
});
