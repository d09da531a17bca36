import type { AirRecord } from '../rig/air.js';
import { SLOT_MS } from '../rig/wait.js';

/** IEEE 802.15.4 frames behind a header of tagged fields, which Wireshark reads. */
const LINKTYPE_IEEE802_15_4_TAP = 283;
const TAP_FIELD = { checksumType: 0, channel: 3, slotNumber: 7 };

/** Data frames with one PAN id and a long source, to a long address with an acknowledgement asked for, or to all. */
const FRAME_CONTROL = { addressed: 0xdc61, toAll: 0xd841, acknowledgement: 0x0002 };
const PAN_ID = 0x4d57;
const ALL = 0xffff;

const ACK_DELAY_US = 5000;

/** Numbers, each with its size in bytes, the low byte first. */
function pack(...fields: [value: number, size: number][]): Buffer {
  return Buffer.concat(
    fields.map(([value, size]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, Math.min(size, 6));
      return bytes;
    }),
  );
}

export const PCAP_HEADER = pack(
  [0xa1b2c3d4, 4],
  [2, 2],
  [4, 2],
  [0, 8],
  [0xffff, 4],
  [LINKTYPE_IEEE802_15_4_TAP, 4],
);

function packetOf(record: AirRecord, timeUs: number, ...frame: Uint8Array[]): Buffer {
  const asn = record.timeUs === undefined ? record.slot : record.asn;
  const fields = Buffer.concat([
    pack([TAP_FIELD.checksumType, 2], [1, 2], [0, 4]),
    pack([TAP_FIELD.channel, 2], [3, 2], [record.channel, 4]),
    ...(asn === undefined ? [] : [pack([TAP_FIELD.slotNumber, 2], [8, 2], [asn, 8])]),
  ]);
  const body = Buffer.concat([pack([0, 2], [4 + fields.length, 2]), fields, ...frame]);
  return Buffer.concat([
    pack([Math.floor(timeUs / 1e6), 4], [timeUs % 1e6, 4], [body.length, 4], [body.length, 4]),
    body,
  ]);
}

/** Turns the air into the packets of a capture file. Packets that are not IEEE 802.15.4 have no place in one. */
export class PcapEncoder {
  private sequence = 0;

  /** `ids` are the radios in the order of their addresses, and `startUs` is the timestamp of slot 0. */
  constructor(
    private readonly ids: readonly string[],
    private readonly startUs = 0,
  ) {}

  encode(records: readonly AirRecord[]): Buffer {
    const packets = records.flatMap((record) => this.packetsOf(record));
    return Buffer.concat(packets.sort(([one], [other]) => one - other).map(([, bytes]) => bytes));
  }

  private packetsOf(record: AirRecord): [timeUs: number, bytes: Buffer][] {
    const { from, to, bytes, answered, framing, slot } = record;
    const timeUs = this.startUs + (record.timeUs ?? 1000 * SLOT_MS * slot);
    if (framing) return framing === 'other' ? [] : [[timeUs, packetOf(record, timeUs, bytes)]];

    // The board handed over only a payload, so its header and its acknowledgement are made up here.
    const addressOf = (id: string): number => this.ids.indexOf(id) + 1;
    const sequence = this.sequence++ % 256;
    const header = pack(
      [to === undefined ? FRAME_CONTROL.toAll : FRAME_CONTROL.addressed, 2],
      [sequence, 1],
      [PAN_ID, 2],
      to === undefined ? [ALL, 2] : [addressOf(to), 8],
      [addressOf(from), 8],
    );
    const sent: [number, Buffer] = [timeUs, packetOf(record, timeUs, header, bytes)];
    const ack = pack([FRAME_CONTROL.acknowledgement, 2], [sequence, 1]);
    const ackUs = timeUs + ACK_DELAY_US;
    return answered ? [sent, [ackUs, packetOf(record, ackUs, ack)]] : [sent];
  }
}
