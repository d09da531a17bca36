import { quote } from '@motewise/core';
import type { PlanFile } from '../plan.js';
import type { Delivery } from './delivery.js';
import { percent } from './fault.js';
import { servedNodes } from './routes.js';
import type { Survey } from './survey.js';

/** No node may have more than this many times the allowed share of late readings, as in format 2. */
const NODE_ALLOWANCES = 10;
/** A large network is simulated for few frames, so a node's count must be past that by this many standard deviations. */
const DEVIATIONS = 6;

/** Rule 6: each node's cells carry more on average than it has to send; or as much, if they lose nothing. */
export function* unstableQueues(plan: PlanFile, survey: Survey): Iterable<string> {
  const parents = new Map(plan.nodes.map(({ id, parent }) => [id, parent as string]));
  const [cells, relayed] = [new Map<string, number>(), new Map<string, number>()];
  for (const { from } of plan.cells) cells.set(from, (cells.get(from) ?? 0) + 1);
  for (const id of [...servedNodes(plan)].slice(1).reverse()) {
    const [parent, packets] = [parents.get(id) as string, 1 + (relayed.get(id) ?? 0)];
    relayed.set(parent, (relayed.get(parent) ?? 0) + packets);
    const success =
      (survey.of(parent).hears.get(id)?.pdr ?? 0) * (survey.of(id).hears.get(parent)?.pdr ?? 0);
    const carried = success * (cells.get(id) ?? 0);
    if (success < 1 ? carried <= packets : carried < packets)
      yield `the queue of node ${quote(id)} grows without end: it has ${packets} a frame to send, and its cells carry ${Number(carried.toFixed(2))}`;
  }
}

/** Rule 6: no node's readings are late for the sake of the others'. */
export function* starvedNodes({ frames, missed }: Delivery, allowance: number): Iterable<string> {
  const allowed = NODE_ALLOWANCES * allowance * frames;
  for (const [id, late] of missed)
    if (late > allowed + DEVIATIONS * Math.sqrt(allowed + 1))
      yield `only ${percent(1 - late / frames)} of the readings of node ${quote(id)} are timely`;
}
