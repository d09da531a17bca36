/** One modulation and coding scheme of 802.11g. */
export interface Rate {
  readonly mbps: number;
  readonly thresholdDb: number;
}

/**
 * The standard's minimum sensitivities, −82 to −65 dBm, over the −91 dBm of noise and the 5 dB of
 * implementation margin that they allow for. Control frames use the first rate.
 */
export const RATES: readonly Rate[] = [
  { mbps: 6, thresholdDb: 4 },
  { mbps: 9, thresholdDb: 5 },
  { mbps: 12, thresholdDb: 7 },
  { mbps: 18, thresholdDb: 9 },
  { mbps: 24, thresholdDb: 12 },
  { mbps: 36, thresholdDb: 16 },
  { mbps: 48, thresholdDb: 20 },
  { mbps: 54, thresholdDb: 21 },
];

/** The paper's table: 200 slots of 5 ms on three channels, which makes a period one second. */
export const CHANNELS = 3;
export const PERIOD_SLOTS = 200;
export const SLOT_US = 5000;
const PACKET_BYTES = 2000;
/** What one packet a period amounts to. */
export const PACKET_MBPS = (8 * PACKET_BYTES) / (PERIOD_SLOTS * SLOT_US);
/** The paper's μ: a link keeps this much to spare for senders outside its interference set. */
export const MARGIN_DB = 2;

export const [DIFS_US, SIFS_US] = [28, 10];
/** The standard's short backoff slot, its contention windows in slots, and its short retry limit. */
export const CONTENTION = { slotUs: 9, minWindow: 16, maxWindow: 1024, tries: 7 };
const BYTES = { requestToSend: 20, clearToSend: 14, header: 28, acknowledgment: 14 };

/** A preamble of 20 µs, symbols of 4 µs that also hold 22 service and tail bits, and 6 µs of silence. */
function frameUs(bytes: number, { mbps }: Rate): number {
  return 20 + 4 * Math.ceil((22 + 8 * bytes) / (4 * mbps)) + 6;
}

export interface Frame {
  readonly startUs: number;
  readonly endUs: number;
  /** Sent by the link's receiver. */
  readonly isReply: boolean;
  readonly thresholdDb: number;
}

/** The four frames that deliver one packet. The slot is reserved, so there is no backoff. */
export function exchangeOf(rate: Rate): Frame[] {
  const parts = [
    BYTES.requestToSend,
    BYTES.clearToSend,
    BYTES.header + PACKET_BYTES,
    BYTES.acknowledgment,
  ];
  let endUs = DIFS_US - SIFS_US;
  return parts.map((bytes, at) => {
    const used = at === 2 ? rate : RATES[0];
    const startUs = endUs + SIFS_US;
    endUs = startUs + frameUs(bytes, used);
    return { startUs, endUs, isReply: at % 2 === 1, thresholdDb: used.thresholdDb };
  });
}

export function packetsPerSlot(rate: Rate): number {
  return Math.floor(SLOT_US / exchangeOf(rate)[3].endUs);
}
