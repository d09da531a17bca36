import { z } from 'zod';
import { MAX_AIR_FRAME_BYTES } from './air-frame.js';
import { envelopeCodec, messageCodec } from './codec.js';
import { bytes, decibels, positive32, slotNumber, uint32 } from './fields.js';
import { downParcelSchema, upParcelSchema } from './parcel.js';
import { measurementsSchema } from './reading.js';
import { MAX_SERIAL_BYTES } from './serial-frame.js';

const MAX_ID_BYTES = 31;

const airFrame = bytes.refine(
  ({ length }) => length <= MAX_AIR_FRAME_BYTES,
  `has more than ${MAX_AIR_FRAME_BYTES} bytes`,
);

const boardId = z
  .string()
  .min(1)
  .refine(
    (id) => Buffer.byteLength(id) <= MAX_ID_BYTES && !id.includes('\0'),
    `must be text of at most ${MAX_ID_BYTES} bytes`,
  );

const offset = z.object({ x: z.float32(), y: z.float32() }).optional();

const header = z.object({
  sequence: positive32,
  confirms: uint32,
  takesReadings: z.boolean(),
  slot: slotNumber.optional(),
});

const commandSchema = z.discriminatedUnion('kind', [
  header.extend({ kind: z.literal('poll') }),
  header.extend({ kind: z.literal('rollCall') }),
  header.extend({ kind: z.literal('forward'), downlink: bytes }),
  header.extend({
    kind: z.literal('setup'),
    id: boardId,
    address: positive32,
    sink: z.boolean(),
    seed: uint32,
    boot: uint32.optional(),
    meshed: z.boolean().optional(),
    samplePeriodSlots: uint32.optional(),
  }),
  downParcelSchema.safeExtend({ ...header.shape, kind: z.literal('parcel') }),
  header.extend({
    kind: z.literal('step'),
    acknowledged: z.boolean(),
    measurements: measurementsSchema,
    ownSensors: z.boolean(),
  }),
  header.extend({
    kind: z.literal('hear'),
    frame: airFrame,
    rssiDbm: z.int().min(-200).max(50).optional(),
    rangeMm: uint32.optional(),
    offset,
  }),
]);

const sinkStateSchema = z.object({ slots: uint32, sharedSlots: uint32, takesParcel: z.boolean() });

export type SinkState = z.infer<typeof sinkStateSchema>;

const replySchema = z.object({
  sequence: uint32,
  boot: uint32,
  rejected: z.boolean().optional(),
  uplink: bytes.optional(),
  more: z.boolean().optional(),
  maxDownlinkBytes: uint32.optional(),
  action: z
    .object({
      channelOffset: z.int().min(0).max(15),
      frame: airFrame.optional(),
      addressee: uint32,
      txPowerDbm: decibels,
      move: offset,
    })
    .optional(),
  sensed: uint32.optional(),
  acknowledges: z.boolean().optional(),
  parcel: upParcelSchema.optional(),
  sink: sinkStateSchema.optional(),
});

type AnyCommand = z.infer<typeof commandSchema>;
/** A message from a host to a board; `Command<'step'>` is one kind of them. */
export type Command<Kind = AnyCommand['kind']> = Extract<AnyCommand, { kind: Kind }>;
export type Reply = z.infer<typeof replySchema>;

export const { encode: encodeCommand, decode: decodeCommand } = envelopeCodec<Command>(
  'Command',
  commandSchema,
  MAX_SERIAL_BYTES,
);

export const { encode: encodeReply, decode: decodeReply } = messageCodec<Reply>(
  'Reply',
  replySchema,
  MAX_SERIAL_BYTES,
);
