import { z } from 'zod';
import { envelopeBytes, envelopeCodec } from './codec.js';
import { broadcastSchema } from './downlink.js';
import { positive32, quantity, slotNumber, uint32 } from './fields.js';
import { downParcelSchema, upParcelSchema } from './parcel.js';
import { readingSchema } from './reading.js';
import { track } from './sleep.js';
import { timetableSchema } from './timetable.js';

/** What IEEE 802.15.4 leaves of its 127 bytes after the longest header and the checksum. */
export const MAX_AIR_FRAME_BYTES = 102;

const upTo14Bits = z.int().min(0).max(16_383);

const gossipSchema = z.object({
  to: positive32,
  quantity,
  link: upTo14Bits.min(1),
  peerLink: upTo14Bits,
  peers: upTo14Bits.min(1),
  sum: z.number(),
  weight: z.number(),
});

export type Gossip = z.infer<typeof gossipSchema>;

const airFrameSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('beacon'),
    sender: positive32,
    scheduled: z.boolean(),
    count: uint32,
    cost: z.int().min(0).max(0xffff).optional(),
    timetable: timetableSchema.optional(),
    broadcast: broadcastSchema.optional(),
    gossip: gossipSchema.optional(),
    slot: slotNumber.optional(),
    rollCall: slotNumber.optional(),
  }),
  z.object({
    kind: z.literal('data'),
    sender: positive32,
    receiver: positive32,
    version: uint32,
    hops: z.int().min(0).max(255),
    reading: readingSchema,
    track: track.optional(),
  }),
  upParcelSchema.extend({ kind: z.literal('up'), sender: positive32 }),
  downParcelSchema.safeExtend({ kind: z.literal('down'), sender: positive32 }),
]);

type AnyAirFrame = z.infer<typeof airFrameSchema>;
/** What one node sends to others in a slot; `AirFrame<'beacon'>` is one kind of them. */
export type AirFrame<Kind = AnyAirFrame['kind']> = Extract<AnyAirFrame, { kind: Kind }>;

export const { encode: encodeAirFrame, decode: decodeAirFrame } = envelopeCodec<AirFrame>(
  'AirFrame',
  airFrameSchema,
  MAX_AIR_FRAME_BYTES,
);

/** The length that a frame has when it is encoded. It is quicker than encoding, since it checks nothing. */
export const airFrameBytes: (frame: AirFrame) => number = envelopeBytes('AirFrame');

/** The node that is to acknowledge a frame; 0 if the frame is for all. */
export function addresseeOf(frame: AirFrame): number {
  if (frame.kind === 'beacon') return 0;
  return frame.kind === 'down' ? frame.route[0] : frame.receiver;
}
