import type { Random } from '@motewise/core';
import { RoutingTree } from '../routing-tree.js';
import { shortestTree } from '../shortest-tree.js';
import type { Remains } from './remains.js';
import type { Rerouting } from './rerouting.js';

/** In changed nodes. */
const TEMPERATURE = { first: 0.6, last: 0.05 };
const ROUNDS = 30;
const MOVES_PER_NODE = 6;
const MAX_MOVES_PER_ROUND = 2000;

/** By node, a link toward the sink: the former one, except where a subtree has been cut off. */
export function reattach({ uplinks, uplink: former }: Remains): Int32Array {
  const { index, sink, sensors, choices } = uplinks;
  const uplink = former.slice();
  const children = index.ids.map((): number[] => []);
  for (const node of sensors) if (former[node] >= 0) children[index.to[former[node]]].push(node);
  const attached = new Set<number>();
  function attach(root: number, link: number): void {
    uplink[root] = link;
    const subtree = [root];
    for (const node of subtree) {
      attached.add(node);
      for (const child of children[node]) if (!attached.has(child)) subtree.push(child);
    }
  }

  attach(sink, -1);
  const shortest = shortestTree(uplinks, new Float64Array(uplink.length).fill(1));
  for (const node of shortest.order) {
    if (attached.has(node) || former[node] >= 0) continue;
    const link = choices[node].find((choice) => attached.has(index.to[choice]));
    if (link !== undefined) attach(node, link);
  }
  // What is left can be reached only through one of its own descendants.
  for (const node of shortest.order) if (!attached.has(node)) attach(node, shortest.uplink[node]);
  return uplink;
}

/** Anneals the routes around the damage toward the fewest changed nodes that fit the frame. */
export function mendTree(remains: Remains, routes: Rerouting, random: Random): RoutingTree {
  const { tree } = routes;
  const { sensors, choices } = remains.uplinks;
  let best = { cost: routes.cost, uplink: tree.uplink.slice() };
  for (let round = 0; round < ROUNDS; round++) {
    const temperature =
      TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (round / (ROUNDS - 1));
    const movable = sensors.filter(
      (node) => routes.isTroubled(node) || routes.isTroubled(tree.parent[node]),
    );
    const moves = Math.min(MAX_MOVES_PER_ROUND, MOVES_PER_NODE * movable.length);
    for (let move = 0; move < moves; move++) {
      const node = movable[random.int(movable.length)];
      const [before, cost] = [tree.uplink[node], routes.cost];
      const goesBack = remains.uplink[node] >= 0 && remains.uplink[node] !== before && move % 2 > 0;
      const link = goesBack
        ? remains.uplink[node]
        : choices[node][random.int(choices[node].length)];
      if (link === before || !routes.move(node, link)) continue;
      if (routes.cost - cost > -temperature * Math.log(random.float())) routes.move(node, before);
      else if (routes.cost < best.cost - 1e-9)
        best = { cost: routes.cost, uplink: tree.uplink.slice() };
    }
  }
  return new RoutingTree(remains.uplinks, best.uplink, tree.margin);
}
