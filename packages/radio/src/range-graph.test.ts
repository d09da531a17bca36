import { distance } from '@motewise/geometry';
import { neighborsOf, type Graph } from '@motewise/graph';
import { anyRangedNodes, graphWhere } from '@motewise/test-graphs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  createNetwork,
  interferenceTopology,
  neighborGraph,
  RANGE_MODELS,
  rangeGraph,
  unitDiskGraph,
  type NetworkNode,
  type RangedNode,
  type RangeModel,
} from './index.js';

function edgesOf(graph: Graph) {
  return graph.ids.flatMap((id, node) => [...neighborsOf(graph, node)].map((to) => `${id} ${to}`));
}

const reaches = (from: RangedNode, to: RangedNode) => distance(from, to) <= from.rangeM;
const disturbs = (from: RangedNode, to: RangedNode) =>
  distance(from, to) <= from.interferenceRangeM;
/** The paper's intersection region I(u, v). */
const inRegion = (u: RangedNode, v: RangedNode, w: RangedNode) =>
  (reaches(u, w) && disturbs(v, w)) || (reaches(v, w) && disturbs(u, w));

test('each model is a subgraph of the next', () => {
  fc.assert(
    fc.property(anyRangedNodes(40), (nodes) => {
      const graphs = RANGE_MODELS.map((model) => new Set(edgesOf(rangeGraph(nodes, model))));
      graphs.slice(1).forEach((larger, at) => {
        expect([...graphs[at]].filter((edge) => !larger.has(edge))).toEqual([]);
      });
    }),
  );
});

test('the graphs follow their definitions by the intersection region', () => {
  fc.assert(
    fc.property(anyRangedNodes(30), fc.boolean(), (mixed, alike) => {
      const nodes = mixed.map((node) =>
        alike ? { ...node, rangeM: 1, interferenceRangeM: 2 } : node,
      );
      const where = (joins: (u: RangedNode, v: RangedNode) => boolean) =>
        graphWhere(nodes.length, (a, b) => joins(nodes[a], nodes[b]));
      const farthestReached = (u: RangedNode, v: RangedNode) => {
        const share = Math.min(1, ((1 - 1e-12) * u.rangeM) / distance(u, v));
        return { ...u, x: u.x + share * (v.x - u.x), y: u.y + share * (v.y - u.y) };
      };
      expect(RANGE_MODELS.map((model) => rangeGraph(nodes, model))).toMatchObject([
        neighborGraph(createNetwork({ nodes })),
        where((u, v) => inRegion(u, v, u) && inRegion(u, v, v)),
        where((u, v) => inRegion(u, v, u) || inRegion(u, v, v)),
        where((u, v) => nodes.some((w) => inRegion(u, v, w))),
        where((u, v) =>
          [farthestReached(u, v), farthestReached(v, u)].some((w) => inRegion(u, v, w)),
        ),
      ]);
      expect(interferenceTopology(nodes)).toMatchObject(
        where(
          (u, v) =>
            (reaches(u, v) && reaches(v, u)) ||
            nodes.some((w) => w !== u && w !== v && inRegion(u, v, w)),
        ),
      );
    }),
  );
});

test('the unit-disk graph is the communication graph under one range', () => {
  fc.assert(
    fc.property(anyRangedNodes(60), (ranged) => {
      const nodes = ranged.map(({ id, x, y }) => ({ id, x, y }));
      expect(unitDiskGraph(nodes, 2)).toEqual(neighborGraph(createNetwork({ nodes, rangeM: 2 })));
    }),
  );
});

const origin = { id: 'a', x: 0, y: 0 };

test("a node's own ranges win over the shared ones, and bounds are inclusive", () => {
  const nodes = [
    { ...origin, x: 0.1, interferenceRangeM: 0.3 },
    { id: 'b', x: 0.4, y: 0 },
  ];
  const edges = (model: RangeModel) => rangeGraph(nodes, model, { rangeM: 0.1 }).targets.length / 2;
  expect(RANGE_MODELS.map(edges)).toEqual([0, 0, 1, 1, 1]);
});

test.each<[NetworkNode[], string]>([
  [[{ id: 'a' }], 'node "a": has no position'],
  [[{ ...origin, y: NaN }], 'node "a": y must be a finite number'],
  [[origin, origin], 'node "a": duplicate id'],
])('refuses the nodes %j', (nodes, message) => {
  expect(() => rangeGraph(nodes, 'disk', { rangeM: 1 })).toThrow(message);
  expect(() => unitDiskGraph(nodes, 1)).toThrow(message);
});

test('refuses a missing range and an unknown model', () => {
  expect(() => rangeGraph([origin], 'disk')).toThrow('node "a": has no range');
  expect(() => rangeGraph([], 'toString' as RangeModel)).toThrow('model: must be one of mutual-');
});
