import type { Ends } from '@motewise/capacity/internal';
import { dbmToMilliwatts } from '@motewise/radio';
import type { Air } from './instance.js';
import type { Frame } from './wifi.js';

/** A link that sends `count` packets back to back from the start of a slot. */
export interface Burst extends Ends {
  readonly exchange: readonly Frame[];
  readonly count: number;
}

/** The loudest that `listener` hears of a burst between two moments. */
function loudest(
  { snr }: Air,
  { from, to, exchange, count }: Burst,
  listener: number,
  startUs: number,
  endUs: number,
): number {
  const lengthUs = exchange[3].endUs;
  let most = 0;
  for (
    let packet = Math.floor(startUs / lengthUs);
    packet < count && packet * lengthUs < endUs;
    packet++
  ) {
    for (const frame of exchange) {
      const overlaps =
        packet * lengthUs + frame.startUs < endUs && packet * lengthUs + frame.endUs > startUs;
      if (overlaps) most = Math.max(most, snr(frame.isReply ? to : from, listener));
    }
  }
  return most;
}

/** Whether all four frames of one packet keep their SINR against the frames that overlap them. */
export function isDelivered(
  air: Air,
  burst: Burst,
  packet: number,
  channel: readonly Burst[],
): boolean {
  const offsetUs = packet * burst.exchange[3].endUs;
  return burst.exchange.every(({ startUs, endUs, isReply, thresholdDb }) => {
    const [sender, listener] = isReply ? [burst.to, burst.from] : [burst.from, burst.to];
    let rest = 1;
    for (const other of channel) {
      if (other !== burst)
        rest += loudest(air, other, listener, offsetUs + startUs, offsetUs + endUs);
    }
    return air.snr(sender, listener) / rest >= dbmToMilliwatts(thresholdDb - 1e-6);
  });
}
