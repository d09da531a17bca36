import { pdrFromRssi, pdrFromSnr } from '@motewise/radio';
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

/** ETX is 1 over the product of the two directions' ratios, which are taken to be equal. OLSR gives a dead link 0. */
export function pdrFromEtx(etx: number): number {
  return etx === 0 ? 0 : 1 / Math.sqrt(Math.max(1, etx));
}

/** What a radio says of the packets that it received. */
export interface Signal {
  readonly rssiDbm?: number;
  readonly snrDb?: number;
  /** LoRa's spreading factor, from 5 to 12. */
  readonly sf?: number;
}

/** Thermal noise in LoRa's usual 125 kHz, and a noise figure of 6 dB. */
const LORA_NOISE_DBM = -117;
/** No IEEE 802.15.4 radio at 2.4 GHz receives anything this weak. */
export const LORA_ONLY_DBM = -110;

/** From `11`, `SF11` or `SF11BW125`. */
export function spreadingFactorIn(text: string): number | undefined {
  const digits = /^(?:SF\s*)?([5-9]|1[0-2])(?:\.0+|\s*BW\s*\d+)?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function snrFloorOf(source: Source, sf: number | undefined): number | undefined {
  const { snrFloorDb } = source.options;
  if (snrFloorDb !== undefined || sf === undefined) return snrFloorDb;
  source.warn(
    'sf',
    "these are LoRa links, rated by their spreading factor's SNR floor; --snr-floor sets another",
  );
  // Semtech's figures: −7.5 dB at SF7, and 2.5 dB less with each step.
  return 10 - 2.5 * sf;
}

/** The ratio to expect of a signal. An RSSI is a better guide than an SNR whose floor we must assume. */
export function pdrFromSignal(source: Source, { rssiDbm, snrDb, sf }: Signal): number | undefined {
  if ((rssiDbm ?? snrDb) === undefined) return undefined;
  const floorDb = snrFloorOf(source, sf);
  if (snrDb !== undefined && floorDb !== undefined) return pdrFromSnr(snrDb, floorDb);
  if (rssiDbm === undefined) {
    const reason = `half of the packets are taken to arrive at an SNR of ${SNR_FLOOR_DB} dB; for LoRa give --snr-floor, as in -17.5`;
    source.warn('snr', reason);
    return pdrFromSnr(Number(snrDb), SNR_FLOOR_DB);
  }
  if (floorDb !== undefined && (sf !== undefined || floorDb < 0))
    return pdrFromSnr(rssiDbm - LORA_NOISE_DBM, floorDb);
  if (rssiDbm < LORA_ONLY_DBM || (snrDb ?? 0) < -3) {
    const reason =
      'these look like LoRa links, but are rated as IEEE 802.15.4; give --snr-floor, from -7.5 for SF7 to -20 for SF12';
    source.warn('lora', reason);
  }
  return pdrFromRssi(rssiDbm);
}
