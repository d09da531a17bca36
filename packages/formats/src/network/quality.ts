import { pdrFromSnr } from '@motewise/radio';
import type { Source } from '../source.js';

/** From this LQI up, a link counts as lossless. */
const FULL_LQI = 100;

/** A rule of thumb for narrow-band radios. LoRa decodes far below it. */
const SNR_FLOOR_DB = 4;

export const LQI = { min: 0, max: 255 };

/**
 * A ranking rather than a measurement, as each make of radio has its own scale. A device that is
 * listed with any LQI has been heard, so it counts as a neighbor; 0 marks a stale entry.
 */
export function pdrFromLqi(lqi: number): number {
  return lqi === 0 ? 0 : 0.5 + 0.5 * Math.min(1, lqi / FULL_LQI);
}

/** ETX is 1 over the product of the two directions' ratios, which are taken to be equal. */
export function pdrFromEtx(etx: number): number {
  return 1 / Math.sqrt(Math.max(1, etx));
}

export function pdrFromSnrIn(source: Source, snrDb: number): number {
  const { snrFloorDb: floorDb = SNR_FLOOR_DB } = source.options;
  if (source.options.snrFloorDb === undefined) {
    source.warn(
      'snr',
      `half of the packets are taken to arrive at an SNR of ${floorDb} dB; for LoRa give --snr-floor, as in -17.5`,
    );
  }
  return pdrFromSnr(snrDb, floorDb);
}
