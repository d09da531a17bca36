import { createRandom } from '@motewise/core';
import type { Network } from '@motewise/radio';
import type { PlanFile } from './plan.js';

export interface Replay {
  /** The share of readings that were not at the sink by the end of their second frame. */
  readonly late: number;
  /** By node: the share of slots in which it sent or listened, and the most packets that it held. */
  readonly dutyCycle: ReadonlyMap<string, number>;
  readonly longestQueue: ReadonlyMap<string, number>;
  readonly meanLatencySlots: number;
}

export interface ReplayOptions {
  readonly frames: number;
  /** Which packet is the oldest: the one that reached the node first, or the one taken first. */
  readonly oldest?: 'arrived' | 'taken';
  /** A node that holds this many packets loses its next reading, and acknowledges none. */
  readonly queueLimit?: number;
}

/** Rule 6 word for word, packet by packet, sharing nothing with the planner or the checker. */
export function replay(plan: PlanFile, network: Network, options: ReplayOptions): Replay {
  const { frames, oldest = 'arrived', queueLimit = Infinity } = options;
  const random = createRandom(2024);
  const pdr = new Map(network.links.map((link) => [`${link.from}>${link.to}`, link.pdr]));
  const motes = new Map(
    plan.nodes.map(({ id }) => [id, { queue: [] as number[], awake: 0, longest: 0 }]),
  );
  const sink = motes.get(plan.sink);
  const sensors = [...motes.values()].filter((mote) => mote !== sink);
  const cells = plan.cells
    .toSorted((a, b) => a.slot - b.slot)
    .map(({ slot, from, to }) => ({
      slot,
      sender: motes.get(from),
      receiver: motes.get(to),
      chance: pdr.get(`${from}>${to}`) * pdr.get(`${to}>${from}`),
    }));

  function hold(mote: (typeof sensors)[number], taken: number): void {
    if (mote.queue.length >= queueLimit) return;
    mote.longest = Math.max(mote.longest, mote.queue.push(taken));
    if (oldest === 'taken' && taken < mote.queue[mote.queue.length - 2])
      mote.queue.sort((a, b) => a - b);
  }

  let timely = 0;
  let latency = 0;
  for (let frame = 0; frame <= frames; frame++) {
    for (const mote of sensors) hold(mote, frame);
    for (const { slot, sender, receiver, chance } of cells) {
      receiver.awake++;
      if (sender.queue.length === 0) continue;
      sender.awake++;
      if (random.float() >= chance || receiver.queue.length >= queueLimit) continue;
      const taken = sender.queue.shift();
      if (receiver !== sink) hold(receiver, taken);
      else if (taken < frames && frame - taken <= 1) {
        timely++;
        latency += (frame - taken) * plan.frameSlots + slot + 1;
      }
    }
  }
  const slots = (frames + 1) * plan.frameSlots;
  return {
    late: 1 - timely / (frames * sensors.length),
    dutyCycle: new Map([...motes].map(([id, { awake }]) => [id, awake / slots])),
    longestQueue: new Map([...motes].map(([id, { longest }]) => [id, longest])),
    meanLatencySlots: latency / timely,
  };
}
