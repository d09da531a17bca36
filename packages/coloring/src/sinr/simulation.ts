import type { Channel, Sending } from './channel.js';
import type { SinrNode } from './protocol.js';

export interface SimulationResult {
  /** The longest that any node took from waking to its end, the paper's measure of time. */
  readonly slots: number;
  readonly transmissions: number;
}

/**
 * Runs the nodes slot by slot until none has anything left to do, or none has finished for
 * `stallSlots`: a lost message can leave a node asking forever.
 */
export function simulate(
  nodes: readonly SinrNode[],
  channel: Channel,
  alarmSlots: readonly number[],
  stallSlots: number,
  onFinish: (finished: number) => void,
): SimulationResult {
  const alarms = [...nodes.keys()].sort((a, b) => alarmSlots[a] - alarmSlots[b]);
  const wokeAt = new Float64Array(nodes.length).fill(Infinity);
  const listening = new Uint8Array(nodes.length).fill(1);
  const active = new Set<number>();
  let [slot, rung, lastNews, finished, slots, transmissions] = [0, 0, 0, 0, 0, 0];

  function rouse(node: number): void {
    if (wokeAt[node] > slot) wokeAt[node] = lastNews = slot;
    if (!nodes[node].idle) active.add(node);
  }

  function rest(node: number): void {
    active.delete(node);
    if (nodes[node].color === undefined) return;
    listening[node] = 0;
    slots = Math.max(slots, slot - wokeAt[node]);
    lastNews = slot;
    onFinish(++finished);
  }

  function hear(receiver: number, { message }: Sending): void {
    nodes[receiver].receive(message);
    rouse(receiver);
  }

  for (; rung < alarms.length || (active.size > 0 && slot - lastNews < stallSlots); slot++) {
    if (active.size === 0) slot = Math.max(slot, alarmSlots[alarms[rung]]);
    while (rung < alarms.length && alarmSlots[alarms[rung]] <= slot) rouse(alarms[rung++]);
    const sendings: Sending[] = [];
    for (const sender of active) {
      if (nodes[sender].idle) {
        rest(sender);
        continue;
      }
      const transmission = nodes[sender].tick();
      if (transmission)
        sendings.push({ sender, message: transmission.message, reach: transmission.reach });
    }
    if (sendings.length === 0) continue;
    transmissions += sendings.length;
    for (const { sender } of sendings) listening[sender] = 0;
    channel.deliver(sendings, listening, hear);
    for (const { sender } of sendings) listening[sender] = 1;
  }
  return { slots, transmissions };
}
