import { quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import { LQI, pdrFromEtx, pdrFromLqi } from '../network/quality.js';
import type { Source } from '../source.js';
import type { JsonItem } from '../json/json-item.js';
import { MeshBuilder } from './mesh-builder.js';
import { addDescribedLink, readLocation, readNodeProperties } from './properties.js';

function isGraph(item: JsonItem): boolean {
  return item.get('type').text()?.toLowerCase() === 'networkgraph';
}

function graphIn(root: JsonItem): JsonItem {
  if (root.get('collection').isAbsent) return root;
  const graphs = root.get('collection').list().filter(isGraph);
  if (graphs.length === 1) return graphs[0];
  throw root.fault(
    `holds ${graphs.length} NetworkGraphs; save the one to read in a file of its own`,
  );
}

/** Turns a cost into a delivery ratio, if the graph's metric is one that says anything of loss. */
function createCostReader(graph: JsonItem, source: Source): (cost: JsonItem) => number | undefined {
  const metric = graph.get('metric').text() ?? '';
  const reader = (max: number, convert: (value: number) => number) => (cost: JsonItem) => {
    const value = cost.number({ min: 0, max });
    return value === undefined ? undefined : convert(value);
  };
  if (/etx/i.test(metric)) {
    const read = reader(Infinity, pdrFromEtx);
    return (cost) => (/^inf/i.test(cost.text() ?? '') ? 0 : read(cost));
  }
  if (/^lqi$/i.test(metric)) return reader(LQI.max, pdrFromLqi);
  if (/^pdr$/i.test(metric)) return reader(1, (pdr) => pdr);
  if (/^tq$/i.test(metric)) {
    // batman-adv counts TQ to 255, and its topology dump prints the inverse, which starts at 1.
    const costs = graph
      .get('links')
      .list()
      .map((link) => link.get('cost').number() ?? 1);
    const above = (bound: number): boolean =>
      costs.filter((cost) => cost > bound).length * 2 > costs.length;
    if (costs.every((cost) => cost <= 1)) return reader(1, (tq) => tq);
    const isCounted = above(10);
    source.warn('metric', `the costs are read as ${isCounted ? 'TQ from 0 to 255' : '1 / TQ'}`);
    return isCounted
      ? reader(255, (tq) => tq / 255)
      : reader(Infinity, (cost) => cost && Math.min(1, 1 / cost));
  }
  return () =>
    void source.warn(
      'metric',
      `the metric ${quote(metric)} is not ETX, TQ or LQI, so the costs are ignored`,
    );
}

/** The node that each local address belongs to. One that two nodes claim, such as a private one, belongs to none. */
function ownersOf(nodes: readonly JsonItem[]): Map<string, string | undefined> {
  const owners = new Map<string, string | undefined>();
  for (const node of nodes) {
    const id = node.get('id').id();
    const list = [node, node.get('properties')]
      .map((item) => item.get('local_addresses'))
      .find((item) => !item.isAbsent);
    for (const address of new Set(list?.list().map((item) => item.id().toLowerCase()))) {
      owners.set(address, owners.has(address) ? undefined : id);
    }
    // A node that lists addresses is itself no address of another.
    if (list?.list().length) owners.set(id.toLowerCase(), undefined);
  }
  return owners;
}

/** A NetJSON NetworkGraph, alone or in a NetworkCollection. */
export function parseNetJson(root: JsonItem, source: Source): Fragment {
  const graph = graphIn(root);
  const mesh = new MeshBuilder(source);
  const nodes = graph.get('nodes').list();
  const owners = ownersOf(nodes);
  const idOf = (item: JsonItem): string => {
    const owner = owners.get(item.id().toLowerCase()) ?? item.id();
    if (owner !== item.id())
      source.warn(
        'alias',
        `a local address stands for its node, as ${quote(item.id())} for ${quote(owner)}`,
      );
    return owner;
  };
  for (const node of nodes) {
    if (idOf(node.get('id')) !== node.get('id').id()) continue;
    const properties = node.get('properties');
    const located = [node.get('location'), properties.get('location')].find(
      (item) => !item.isAbsent,
    );
    const described = readNodeProperties(properties, readLocation(located ?? properties, source));
    const name = node.get('label', 'name').text() ?? described.name;
    mesh.addNode({ id: node.get('id').id(), ...described, name }, node);
  }
  const readCost = createCostReader(graph, source);
  for (const link of graph.get('links').list()) {
    const ends = { from: idOf(link.get('source')), to: idOf(link.get('target')) };
    addDescribedLink(mesh, ends, link, () => readCost(link.get('cost')));
  }
  return mesh.finish();
}
