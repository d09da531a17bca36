// The two ways in which links get the air: by the plan's table, or by contending for it.
import type { Random } from '@motewise/core';
import { Contention, type Outcomes } from './contention.js';
import type { Air } from './instance.js';
import type { StreamPlan } from './problem.js';
import { isDelivered } from './reception.js';
import { oldestLane, readyOn, shareCapacity, type Lane, type Radio } from './relays.js';
import { CHANNELS, PERIOD_SLOTS, SLOT_US } from './wifi.js';

/** What becomes of a packet that a link has taken. */
export interface Fates {
  readonly arrive: (lane: Lane, bornSlot: number) => void;
  readonly drop: (lane: Lane) => void;
}

export interface Access {
  /** Runs the slot with this number, counted from the start. Returns the failed exchanges. */
  runSlot(now: number): number;
  /** At the end of a period: tells each lane the most that it could have carried. */
  measure(): void;
}

/** One slot on one channel. Each link sends its oldest permitted packets. Returns the failed exchanges. */
function transmit(air: Air, radios: readonly Radio[], arrive: Fates['arrive']): number {
  const bursts = radios.map(({ from, to, exchange, packets, lanes }) => {
    const ready = lanes.reduce((sum, lane) => sum + readyOn(lane), 0);
    return { from, to, exchange, count: Math.min(packets, ready) };
  });
  let failures = 0;
  radios.forEach((radio, at) => {
    for (let packet = 0; packet < bursts[at].count; packet++) {
      radio.tried++;
      const sent = isDelivered(air, bursts[at], packet, bursts) && oldestLane([radio]);
      if (!sent) {
        failures++;
        continue;
      }
      radio.delivered++;
      sent.lane.sent++;
      arrive(sent.lane, sent.lane.sender.queue.shift() ?? 0);
    }
  });
  return failures;
}

export function accessByTable(
  air: Air,
  { cells }: StreamPlan,
  radios: readonly Radio[],
  { arrive }: Fates,
): Access {
  const table = Array.from({ length: PERIOD_SLOTS * CHANNELS }, (): Radio[] => []);
  for (const { slot, channel, link } of cells) table[slot * CHANNELS + channel].push(radios[link]);
  return {
    runSlot(now) {
      const first = (now % PERIOD_SLOTS) * CHANNELS;
      return table
        .slice(first, first + CHANNELS)
        .reduce((sum, cell) => sum + transmit(air, cell, arrive), 0);
    },
    measure() {
      for (const radio of radios.filter(({ tried }) => tried > 0)) {
        shareCapacity(radio, (radio.capacity * radio.delivered) / radio.tried);
        radio.tried = radio.delivered = 0;
      }
    },
  };
}

/** Every node has an interface on each channel. As under a table, a packet makes one hop a slot at most. */
export function accessByContention(
  air: Air,
  { links }: StreamPlan,
  radios: readonly Radio[],
  { arrive, drop }: Fates,
  random: Random,
): Access {
  const channels = Array.from({ length: CHANNELS }, (_, channel) => {
    const own = radios.filter((_, link) => links[link].channel === channel);
    return new Contention(air.snr, own, random);
  });
  /** The slots of this period at whose end a link still had a packet to send. */
  const busySlots = new Map<Radio, number>();
  return {
    runSlot(now) {
      const outcomes: Outcomes = { delivered: [], dropped: [], failedExchanges: 0 };
      for (const channel of channels) channel.runUntil((now + 1) * SLOT_US, outcomes);
      const holding = new Set(
        channels.flatMap((channel) => channel.held()).map(({ radio }) => radio),
      );
      for (const radio of radios) {
        if (holding.has(radio) || radio.lanes.some(readyOn))
          busySlots.set(radio, (busySlots.get(radio) ?? 0) + 1);
      }
      for (const { radio, lane, bornSlot } of outcomes.delivered) {
        radio.delivered++;
        arrive(lane, bornSlot);
      }
      for (const { lane } of outcomes.dropped) drop(lane);
      return outcomes.failedExchanges;
    },
    // No table says what a link could carry, so its pace while it had packets stands in. One packet keeps it probing.
    measure() {
      for (const radio of radios) {
        shareCapacity(
          radio,
          (Math.max(1, radio.delivered) * PERIOD_SLOTS) / (busySlots.get(radio) ?? 0),
        );
        radio.delivered = 0;
      }
      busySlots.clear();
    },
  };
}
