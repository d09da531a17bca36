import type { Renode } from '../drivers/renode/renode.js';
import { AsnTracker } from '../evidence/asn-tracker.js';
import type { AirLog } from './air-log.js';
import type { Air } from './air.js';
import { SLOT_MS } from './wait.js';

/** Returns the function that runs Renode's boards for a while, with their own radios on the rig's medium. */
export function joinChips(
  renode: Renode,
  air: Air,
  log: AirLog,
): (durationMs: number) => Promise<void> {
  const tracker = new AsnTracker();
  return async (durationMs) => {
    const frames = await renode.advance(1000 * durationMs, air);
    for (const { collisions } of frames) air.collisions += collisions;
    log.add(
      frames.map(({ from, timeUs, channel, bytes, heardBy, isIeee802154 }) => ({
        slot: Math.floor(timeUs / 1000 / SLOT_MS),
        ...{ from, timeUs, channel, bytes, heardBy },
        ...{ channelOffset: 0, answered: false, acknowledged: false },
        framing: isIeee802154 ? 'ieee802154' : 'other',
        asn: isIeee802154 ? tracker.asnOf(bytes, timeUs) : undefined,
      })),
    );
  };
}

/**
 * A board cannot answer on its serial line while its time stands still. So where the bridge or a serial radio
 * waits for one, Renode runs all the time. Returns the function that stops it.
 */
export function runFreely(advance: (durationMs: number) => Promise<void>): () => Promise<void> {
  let isWanted = true;
  const running = (async () => {
    while (isWanted) await advance(1);
  })();
  // The boards fall silent first, and stopping tells why.
  running.catch(() => undefined);
  return () => {
    isWanted = false;
    return running;
  };
}
