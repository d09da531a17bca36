import { requireNumber } from '@motewise/core';

/** How a receiver's delivery ratio rises with signal strength: a logistic curve. */
export interface Receiver {
  /** The RSSI at which half of the packets arrive. */
  readonly halfDeliveryDbm: number;
  /** The odds of delivery grow by a factor of e with each this many dB. */
  readonly slopeDb: number;
}

/** A 2.4 GHz IEEE 802.15.4 mote indoors: 10% at −93 dBm, 90% at −87 dBm, 99% at −83 dBm. */
const INDOOR_MOTE: Receiver = { halfDeliveryDbm: -90, slopeDb: 1.5 };

const POSITIVE = { above: 0 };

/** The delivery ratio to expect of a link known only by its mean RSSI. */
export function pdrFromRssi(rssiDbm: number, receiver: Receiver = INDOOR_MOTE): number {
  if (Number.isNaN(rssiDbm)) requireNumber(rssiDbm, 'rssiDbm');
  requireNumber(receiver.halfDeliveryDbm, 'halfDeliveryDbm');
  requireNumber(receiver.slopeDb, 'slopeDb', POSITIVE);
  return 1 / (1 + Math.exp((receiver.halfDeliveryDbm - rssiDbm) / receiver.slopeDb));
}

/** The same curve for a link known only by its SNR. Half of the packets arrive at `floorDb`. */
export function pdrFromSnr(snrDb: number, floorDb: number): number {
  return pdrFromRssi(snrDb, { ...INDOOR_MOTE, halfDeliveryDbm: floorDb });
}
