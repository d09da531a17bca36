// What holds across the algorithm packages, tried on their builds as a user would call them.
import { createRequire } from 'node:module';
import Graphology from 'graphology';
import { expect, test } from 'vitest';
import { publicProjects } from './workspace.js';

const { resolve } = createRequire(import.meta.url);
const lib = {};
for (const { name, manifest } of publicProjects())
  if (/foundation|algorithm/.test(manifest.nx.tags.join()))
    lib[name] = await import(resolve(manifest.name));

const nodes = [1, 2, 3].map((id) => ({ id, x: 10 * id, y: 0 }));
const theirs = new Graphology({ type: 'undirected' });
theirs.mergeEdge(1, 2, { distance: 10 });
theirs.mergeEdge(2, 3, { distance: 10 });
const network = lib.radio.createNetwork(theirs);
const graph = lib.radio.neighborGraph(network);
const cost = { scale: 1, exponent: 1 };
const ends = [{ src: 1, dst: 2 }];
const walkers = [{ start: 1, target: 3 }];

/** Each takes a graph or a network, and options. */
const ON_GRAPHS = {
  colorGraph: lib.coloring.colorGraph,
  independentSet: lib.mis.independentSet,
  vertexCover: lib.mis.vertexCover,
  lubyIndependentSet: lib.mis.lubyIndependentSet,
  selectRelays: lib.broadcast.selectRelays,
  neighborcast: (given, options) =>
    lib.broadcast.neighborcast(given, { root: 1, cost, ...options }),
  captureAll: (given, options) =>
    lib.interdiction.captureAll({ graph: given, evaders: walkers }, options),
  simulateAveraging: (given, options) =>
    lib.aggregation.simulateAveraging({ graph: given, values: [1, 2, 3], steps: 5 }, options),
};
const ON_NETWORKS = {
  planDiscovery: lib.discovery.planDiscovery,
  localize: lib.localization.localize,
  simulateBroadcast: lib.broadcast.simulateBroadcast,
  locateFacilities: (given, options) =>
    lib.facility.locateFacilities(lib.facility.sinkProblem(given, { count: 1 }), options),
};

test.each([
  ...Object.entries(ON_GRAPHS).map((entry) => [...entry, graph, network]),
  ...Object.entries(ON_NETWORKS).map((entry) => [...entry, network, graph]),
])(
  '%s takes a graphology graph, and refuses the wrong kind and a misspelled option',
  async (_, call, right, wrong) => {
    const run = async (...args) => call(...args);
    expect(await run(theirs, { note: 'mine' })).toEqual(await run(right));
    for (const given of [wrong, [[1, 2]]])
      await expect(run(given)).rejects.toThrow(lib.core.InputError);
    await expect(run(right, { sede: 2 })).rejects.toThrow('our name for that is seed');
  },
);

test.each([
  ['stripColoring', (rows) => lib.coloring.stripColoring(rows, { range: 12 })],
  ['shiftingIndependentSet', (rows) => lib.mis.shiftingIndependentSet(rows, { range: 12 })],
  ['geometricRelays', (rows) => lib.broadcast.geometricRelays(rows, 12)],
  ['minimizeInterference', (rows) => lib.topology.minimizeInterference({ nodes: rows })],
  ['largestFeasibleSet', (rows) => lib.capacity.largestFeasibleSet({ nodes: rows, links: ends })],
  ['routeRequests', (rows) => lib.routing.routeRequests({ nodes: rows, requests: ends })],
  ['gather', (rows) => lib.formation.gather(rows, { range: 12 })],
  ['longestLifetime', (rows) => lib.coverage.longestLifetime(rows, 40)],
])('%s takes numeric ids as their text', async (_, call) => {
  const named = nodes.map((node) => ({ ...node, id: String(node.id) }));
  expect(await call(nodes)).toEqual(await call(named));
});

test('the weights of nodes reach an independent set, unless the options give others', () => {
  const weighted = lib.radio.unitDiskGraph(nodes.with(1, { ...nodes[1], weight: 5 }), 12);
  expect(lib.mis.independentSet(weighted)).toMatchObject({ nodes: ['2'], weight: 5 });
  expect(lib.mis.vertexCover(weighted).nodes).toEqual(['1', '3']);
  expect(lib.mis.independentSet(weighted, { weights: [3, 5, 3] }).weight).toBe(6);
});

const bent = [...nodes, { id: 4, x: 30, y: 10 }];
const crowd = Array.from({ length: 16 }, (_, id) => ({ id, x: 8 * (id % 4), y: 2 * id }));
const sinr = (options) =>
  lib.coloring.sinrColoring(crowd, { rangeM: 12, wakeSlots: 0, ...options });
const capacity = (options) =>
  lib.capacity.affectances(
    { nodes: bent, links: [...ends, { from: 3, to: 4 }], ...options },
    [0, 1],
  );

test.each([
  [
    { algorithm: 'asynchronous' },
    { strategy: 'asynchronous' },
    (options) => lib.formation.gather(bent, { rangeM: 12, ...options }),
  ],
  [
    { algorithm: 'linear' },
    { strategy: 'linear' },
    (options) => lib.formation.formChain(bent, { rangeM: 12, ...options }),
  ],
  [
    { exponent: 2, thresholdDb: 20, marginDb: 10 },
    { pathLossExponent: 2, threshold: 100, margin: 10 },
    sinr,
  ],
  [{ exponent: 2 }, { pathLossExponent: 2 }, capacity],
])('%j means what %j does', (ours, other, call) => {
  expect(call(ours)).toEqual(call(other));
  expect(call(ours)).not.toEqual(call({}));
});
