import { InputError, quote } from '@motewise/core';
import { namedNodes } from '../named-nodes.js';
import { linkRisk } from './lay-tracks.js';
import type { Problem } from './problem.js';
import { cellsFor } from './retry-cells.js';
import { loadsOf, type TreeShape } from './tree-shape.js';

/** The slots that a node's reading needs on an empty air, with its retries. */
function slotsAlone(problem: Problem, tree: TreeShape, node: number): number {
  const risk = linkRisk(problem, tree, [node]);
  const route = [...loadsOf(tree, [node]).keys()];
  return route.reduce(
    (sum, sender) => sum + cellsFor(1, problem.uplinks.success[tree.uplink[sender]], risk),
    0,
  );
}

/** The node on their routes that has the most tries to make or hear, and the share of its slots that those take. */
function bottleneck(
  { uplinks, classes, classOf }: Problem,
  tree: TreeShape,
  nodes: readonly number[],
): [number, number] {
  const [rate, share] = [0, 0].map(() => new Float64Array(classOf.length));
  for (const node of tree.order.slice(1).reverse()) {
    rate[node] += 1 / classes[classOf[node]].periodSlots;
    rate[tree.parent[node]] += rate[node];
    for (const end of [node, tree.parent[node]])
      share[end] += rate[node] / uplinks.success[tree.uplink[node]];
  }
  const busiest = [...loadsOf(tree, nodes).keys()].reduce(
    (a, b) => (share[b] > share[a] ? b : a),
    uplinks.sink,
  );
  return [busiest, share[busiest]];
}

/** Says why these nodes got no cells, and what would help. */
export function unmetDemands(
  problem: Problem,
  tree: TreeShape,
  unserved: readonly number[],
): InputError {
  const { uplinks, classes, classOf, slotMs } = problem;
  const { ids } = uplinks.index;
  const needs = new Map(uplinks.sensors.map((node) => [node, slotsAlone(problem, tree, node)]));
  const far = [...needs]
    .filter(([node, slots]) => slots > classes[classOf[node]].deadlineSlots)
    .sort((a, b) => b[1] - a[1]);
  if (far.length > 0) {
    const [[node, slots]] = far;
    const need = `the route of ${quote(ids[node])} takes ${(slots * slotMs) / 1000} s with its retries, over ${tree.hops[node]} hops`;
    const help = 'A longer deadline would help, or a relay that gives a shorter or better route';
    return new InputError(`the deadline is too short: ${need}. ${help}`, {
      item: namedNodes(far.map(([each]) => ids[each])),
    });
  }
  const [node, share] = bottleneck(problem, tree, unserved);
  const load = `${node === uplinks.sink ? 'the sink' : 'node'} ${quote(ids[node])} needs ${Math.round(100 * share)}% of its slots before any are kept for retries`;
  const help = `A longer period${share < 1 ? ' or deadline' : ''} would help, or ${node === uplinks.sink ? 'a second site' : 'another relay beside it'}`;
  return new InputError(`no room was found for the readings: ${load}. ${help}`, {
    item: namedNodes(unserved.map((each) => ids[each])),
  });
}
