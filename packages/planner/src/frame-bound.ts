import type { Uplinks } from './uplinks.js';

/**
 * A frame length below which no plan delivers the share `timelyDelivery`, over any links.
 * A packet takes 1 / success of the sink's slots on average. It takes as many of its last relay's,
 * and that relay needs further slots to receive it. So the sink's best links can each carry only
 * so much, and the rest must go over worse ones.
 */
export function frameLowerBound(uplinks: Uplinks, timelyDelivery: number): number {
  const { index, sink, sensors, success } = uplinks;
  const linksInto = (node: number): number[] =>
    [
      ...index.incoming.subarray(index.incomingOffsets[node], index.incomingOffsets[node + 1]),
    ].filter((link) => success[link] > 0 && index.from[link] !== sink);
  const lastHops = linksInto(sink)
    .map((link) => ({
      sending: 1 / success[link],
      receiving:
        1 / linksInto(index.from[link]).reduce((best, other) => Math.max(best, success[other]), 0),
    }))
    .sort((a, b) => a.sending - b.sending);

  function carries(frameSlots: number): boolean {
    let free = frameSlots;
    let packets = 0;
    for (const { sending, receiving } of lastHops) {
      const relayed = Math.max(0, frameSlots - sending) / (sending + receiving);
      const share = Math.min(1 + relayed, free / sending);
      packets += share;
      free -= share * sending;
    }
    return packets >= timelyDelivery * sensors.length - 1e-6;
  }

  let frameSlots = Math.max(1, sensors.length);
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    if (!carries(frameSlots + step - 1)) frameSlots += step;
  }
  return frameSlots;
}
