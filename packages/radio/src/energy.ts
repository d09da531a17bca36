// Radio time by the default 10 ms timeslot of IEEE 802.15.4-2015 TSCH at 2.4 GHz, and what it costs.

/** 250 kbit/s. */
const BYTE_US = 32;
/** The preamble, the delimiter and the length. */
const PHY_BYTES = 6;
/** A header with two long addresses and a PAN id, the security header, its 4-byte code, and the check. */
const MAC_BYTES = 29;
/** An enhanced acknowledgement with a time correction, secured likewise. */
const ACK_US = BYTE_US * (PHY_BYTES + 23);
/** macTsRxWait and macTsAckWait. A frame that is in step comes in the middle of each. */
const RX_WAIT_US = 2200;
const ACK_WAIT_US = 400;

const frameUs = (payloadBytes: number): number => BYTE_US * (PHY_BYTES + MAC_BYTES + payloadBytes);

/** The microseconds for which a radio is on in one timeslot, by what it does there. */
export const RADIO_ON_US = {
  /** Listens, and nothing comes. */
  idle: RX_WAIT_US,
  /** Listens without knowing where slots begin. */
  scan: 10_000,
  send: frameUs,
  receive: (payloadBytes: number): number => RX_WAIT_US / 2 + frameUs(payloadBytes),
  /** After `receive`. */
  sendAck: ACK_US,
  /** After `send`: the acknowledgement comes, or is awaited in vain. */
  receiveAck: ACK_WAIT_US / 2 + ACK_US,
  missAck: ACK_WAIT_US,
} as const;

/** What a board draws from its battery. */
export interface PowerProfile {
  readonly name: string;
  /** The whole board, while its radio sends or listens. */
  readonly radioMa: number;
  /** Asleep, with its clock running. Add the sensors' mean current here. */
  readonly sleepUa: number;
  /** To start the crystal and the processor for one slot, in microcoulombs. */
  readonly wakeUc: number;
  /** The share of its capacity that the battery loses by itself in a year. */
  readonly selfDischargePerYear: number;
}

/** An nRF52840 with its DC/DC converter at 0 dBm, on alkaline cells. Round figures, not measured here. */
export const NRF52840_PROFILE: PowerProfile = {
  name: 'nrf52840',
  radioMa: 6.5,
  sleepUa: 3,
  wakeUc: 1.5,
  selfDischargePerYear: 0.02,
};
