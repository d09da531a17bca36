import { createRandom, InputError, quote, requireNumber, type SearchOptions } from '@motewise/core';
import { indexLinks, type Network } from '@motewise/radio';
import { checkPlan } from './check/check-plan.js';
import { forecast } from './forecast.js';
import { frameLowerBound } from './frame-bound.js';
import { DEFAULT_TIMELY_DELIVERY, MAX_CELLS, TIMELY_DELIVERY_RANGE, type Plan } from './plan.js';
import { buildReport } from './report.js';
import { assignRoles } from './roles.js';
import { RoutingTree } from './routing-tree.js';
import { buildSchedule } from './schedule.js';
import { shortestTree } from './shortest-tree.js';
import { findUplinks } from './uplinks.js';

export interface PlanOptions extends SearchOptions {
  readonly sink: string;
  /** The length of a slot, for the report's latencies. Default 10. */
  readonly slotMs?: number;
  /** The share of readings due at the sink in their frame or the next. Default 0.999, at most 0.99999. */
  readonly timelyDelivery?: number;
  /** Leaves every node at the power that the links were measured with, as all plans do at present. */
  readonly fixedPower?: boolean;
  /**
   * Nodes not joined to the sink through neighbors are served over links that deliver at least
   * this both ways, from 0.05 to 1. By default they are listed as unreachable.
   */
  readonly weakLinkPdr?: number;
}

/** Plans a network. The result has passed `checkPlan` at the same `timelyDelivery`. */
export function planNetwork(network: Network, options: PlanOptions): Plan {
  const { slotMs = 10, timelyDelivery = DEFAULT_TIMELY_DELIVERY, weakLinkPdr, seed } = options;
  requireNumber(slotMs, 'slotMs', { above: 0 });
  requireNumber(timelyDelivery, 'timelyDelivery', TIMELY_DELIVERY_RANGE);
  if (weakLinkPdr !== undefined) requireNumber(weakLinkPdr, 'weakLinkPdr', { min: 0.05, max: 1 });
  const index = indexLinks(network);
  const { ids } = index;
  const sink = index.indexOf.get(options.sink);
  if (sink === undefined) {
    throw new InputError('is not a node of the network', {
      item: `sink ${quote(String(options.sink))}`,
    });
  }
  const uplinks = findUplinks(index, sink, weakLinkPdr);
  const roles = assignRoles(network, index, () => ({ seed, effort: 0.2 }));
  const uplink = shortestTree(uplinks, 3);
  const random = createRandom(seed, 1);
  for (let margin = 10, stretch = 1; ; margin *= 1.4, stretch *= 1.03) {
    const tree = new RoutingTree(uplinks, uplink, { sink: margin, inner: margin });
    if (tree.totalCells() > MAX_CELLS) {
      throw new InputError(`needs more than the limit of ${MAX_CELLS} cells`, { item: 'network' });
    }
    const frameSlots = Math.ceil(tree.maxLoad() * stretch);
    const schedule = buildSchedule(tree, frameSlots);
    if (!schedule) continue;
    const expected = forecast(tree, schedule, {
      readings: 1e6,
      tolerance: (1 - timelyDelivery) / 5,
      random,
    });
    if (expected.late === 1) continue;
    const served = (node: number): boolean => node === sink || uplink[node] >= 0;
    const lowerBound = frameLowerBound(uplinks, timelyDelivery);
    const plan: Plan = {
      formatVersion: 1,
      sink: options.sink,
      frameSlots,
      beaconSlots: roles.beaconSlots,
      nodes: [...ids.keys()].filter(served).map((node) => ({
        id: ids[node],
        parent: ids[tree.parent[node]] ?? null,
        ...roles.nodes[node],
        txPowerDbm: 0,
      })),
      cells: Array.from(schedule.sender, (node, at) => ({
        slot: schedule.slot[at],
        channelOffset: schedule.channelOffset[at],
        from: ids[node],
        to: ids[tree.parent[node]],
      })),
      unreachable: ids.filter((_, node) => !served(node)),
      report: buildReport(tree, expected, { frameSlots, lowerBound, slotMs }),
    };
    const [fault] = checkPlan(plan, network, { timelyDelivery }).faults;
    if (!fault) return plan;
    if (fault.rule !== 6) throw new Error(`The planner broke rule ${fault.rule}: ${fault.message}`);
  }
}
