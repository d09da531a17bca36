import type { AirRecord } from './air.js';

/** IEEE 802.15.4 frames behind a header of tagged fields, which Wireshark reads. */
const LINKTYPE_IEEE802_15_4_TAP = 283;
const TAP_FIELD = { checksumType: 0, channel: 3, slotNumber: 7 };

/** Data frames with one PAN id and a long source, to a long address with an acknowledgement asked for, or to all. */
const FRAME_CONTROL = { addressed: 0xdc61, toAll: 0xd841, acknowledgement: 0x0002 };
const PAN_ID = 0x4d57;
const ALL = 0xffff;

const SLOT_MICROSECONDS = 10_000;
const ACK_DELAY_MICROSECONDS = 5000;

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

function packet(
  { slot, channel }: AirRecord,
  delayMicroseconds: number,
  ...frame: Uint8Array[]
): Buffer {
  const fields = Buffer.concat([
    pack([TAP_FIELD.checksumType, 2], [1, 2], [0, 4]),
    pack([TAP_FIELD.channel, 2], [3, 2], [channel, 4]),
    pack([TAP_FIELD.slotNumber, 2], [8, 2], [slot, 8]),
  ]);
  const body = Buffer.concat([pack([0, 2], [4 + fields.length, 2]), fields, ...frame]);
  const time = slot * SLOT_MICROSECONDS + delayMicroseconds;
  return Buffer.concat([
    pack([Math.floor(time / 1e6), 4], [time % 1e6, 4], [body.length, 4], [body.length, 4]),
    body,
  ]);
}

/** The air as a capture file. Boards hand over only the payload, so the MAC headers are made up here. */
export function airCapture(records: readonly AirRecord[], ids: readonly string[]): Buffer {
  const addressOf = (id: string): number => ids.indexOf(id) + 1;
  const header = pack(
    [0xa1b2c3d4, 4],
    [2, 2],
    [4, 2],
    [0, 8],
    [0xffff, 4],
    [LINKTYPE_IEEE802_15_4_TAP, 4],
  );
  const packets = records.flatMap((record, at) => {
    const { from, to, bytes, answered } = record;
    const sequence = at % 256;
    const macHeader = pack(
      [to === undefined ? FRAME_CONTROL.toAll : FRAME_CONTROL.addressed, 2],
      [sequence, 1],
      [PAN_ID, 2],
      to === undefined ? [ALL, 2] : [addressOf(to), 8],
      [addressOf(from), 8],
    );
    const frame = { time: record.slot, bytes: packet(record, 0, macHeader, bytes) };
    const ack = pack([FRAME_CONTROL.acknowledgement, 2], [sequence, 1]);
    return answered
      ? [frame, { time: record.slot + 0.5, bytes: packet(record, ACK_DELAY_MICROSECONDS, ack) }]
      : [frame];
  });
  return Buffer.concat([
    header,
    ...packets.sort((one, other) => one.time - other.time).map(({ bytes }) => bytes),
  ]);
}
