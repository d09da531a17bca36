import { quote } from '@motewise/core';
import { CHANNEL_COUNT } from '@motewise/radio';
import type { PlanFile } from '../plan.js';
import { cellName } from './fault.js';
import type { Survey } from './survey.js';

function isBelow(value: number, end: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < end;
}

/** Rule 0: every id is known, every number is in range, and each cell has a link to a parent. */
export function* structureFaults(plan: PlanFile, survey: Survey): Iterable<string> {
  const { sink, frameSlots, beaconSlots = Infinity } = plan;
  if (!isBelow(frameSlots - 1, Infinity)) yield `a frame cannot have ${frameSlots} slots`;

  const parents = new Map<string, string | null>();
  for (const { id, parent, beaconSlot, txPowerDbm, clusterHead, relays } of plan.nodes) {
    const node = `node ${quote(id)}`;
    if (parents.has(id)) yield `${node} is listed twice`;
    parents.set(id, parent);
    if (!survey.has(id)) yield `${node} is not in the network`;
    if (survey.offline.has(id) && (parent !== null || id === sink))
      yield `${node} is marked offline`;
    for (const other of [parent ?? id, clusterHead, ...relays]) {
      if (other !== id && !survey.has(other)) yield `${node} names unknown node ${quote(other)}`;
    }
    if (!isBelow(beaconSlot, beaconSlots))
      yield `${node} has beacon slot ${beaconSlot}, outside the cycle`;
    if (!Number.isFinite(txPowerDbm)) yield `${node} has no transmit power`;
  }
  if (parents.get(sink) !== null) yield `the sink ${quote(sink)} must be listed, with no parent`;

  for (const id of plan.unreachable) {
    if (!survey.has(id)) yield `unreachable node ${quote(id)} is not in the network`;
    if (id === sink || parents.get(id)) yield `node ${quote(id)} is both served and unreachable`;
  }

  for (const cell of plan.cells) {
    const { slot, channelOffset, from, to } = cell;
    if (!isBelow(slot, frameSlots)) yield `${cellName(cell)} is outside the frame`;
    if (!isBelow(channelOffset, CHANNEL_COUNT)) yield `${cellName(cell)} has no such offset`;
    if (!survey.of(to).hears.has(from)) yield `${cellName(cell)} has no link`;
    else if (parents.get(from) !== to)
      yield `${cellName(cell)} does not lead to the sender's parent`;
  }
}
