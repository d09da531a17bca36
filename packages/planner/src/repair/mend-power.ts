import { POWER_FLOOR_DBM, keptShare } from '../check/power.js';
import { findLink, isNeighborPdr, neighborGraph } from '@motewise/radio';
import { neighborsOf } from '@motewise/graph';
import type { Plan } from '../plan.js';
import { powerFloors } from '../power-floors.js';
import { RoutingTree } from '../routing-tree.js';
import type { Remains } from './remains.js';

const STEP_DB = 3;

/** By node. A newcomer starts at the measured power. */
export function formerPowers({ former }: Remains): Float64Array {
  return Float64Array.from(former, (node) => Math.min(0, node?.txPowerDbm ?? 0) || 0);
}

/** The nodes whose lowered power no longer reaches all that must hear them. */
export function tooFaint(remains: Remains): number[] {
  const { plan, uplinks, uplink, served } = remains;
  const { index } = uplinks;
  const powerDbm = formerPowers(remains);
  const isFaint = (link: number): boolean =>
    powerDbm[index.from[link]] < 0 &&
    !(index.rssiDbm[link] + powerDbm[index.from[link]] >= POWER_FLOOR_DBM);
  const faint = [...uplink].flatMap((link) => (link < 0 ? [] : [link, index.reverse[link]]));
  const nodes = faint.filter(isFaint).map((link) => index.from[link]);
  if (plan.fullPowerBeacons) return nodes;
  const graph = neighborGraph(index);
  const losesNeighbor = (node: number): boolean =>
    neighborsOf(graph, node).some((neighbor) => {
      const link = findLink(index, node, neighbor);
      const pdr = index.pdr[link] * keptShare(index.rssiDbm[link], powerDbm[node]);
      return isFaint(link) || !isNeighborPdr(pdr);
    });
  return [...nodes, ...served.filter(losesNeighbor)];
}

/** The former powers, raised for the nodes in `changed` as far as `plan` needs. */
export function mendPower(
  remains: Remains,
  plan: Plan,
  changed: ReadonlySet<number>,
): Float64Array {
  const powerDbm = formerPowers(remains);
  if (powerDbm.every((power) => power === 0)) return powerDbm;
  const floors = powerFloors(plan, remains.uplinks.index);
  for (const node of changed) {
    if (powerDbm[node] >= floors[node]) continue;
    powerDbm[node] = Math.min(0, STEP_DB * Math.ceil(floors[node] / STEP_DB)) || 0;
  }
  return powerDbm;
}

/** The tree with the losses that lowered power adds, for simulating it. */
export function atPower(tree: RoutingTree, powerDbm: Float64Array): RoutingTree {
  const { index, sensors } = tree.uplinks;
  const success = tree.uplinks.success.slice();
  for (const link of sensors.map((node) => tree.uplink[node])) {
    for (const way of [link, index.reverse[link]]) {
      success[link] *= keptShare(index.rssiDbm[way], powerDbm[index.from[way]]);
    }
  }
  return new RoutingTree({ ...tree.uplinks, success }, tree.uplink, tree.margin);
}
