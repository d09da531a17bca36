import { z } from 'zod';
import { envelopeCodec } from './codec.js';
import { bytes, decibels, MAX_PERIOD_SLOTS, positive32, slotNumber, uint32 } from './fields.js';
import { MAX_BATCH_READINGS, readingIdSchema } from './reading.js';
import { encodePlainAck } from './readings-codec.js';
import { sleepSchema } from './sleep.js';
import { timetableSchema } from './timetable.js';

/** Room for the configuration of a sink with 200,000 cells. */
export const MAX_DOWNLINK_BYTES = 1024 * 1024;

const configSchema = z.object({
  version: positive32,
  parent: uint32,
  transmitCells: z.array(uint32),
  receiveCells: z.array(uint32),
  beaconPosition: uint32,
  beaconFrames: positive32,
  relayFor: z.array(positive32),
  clusterHead: uint32,
  txPowerDbm: decibels,
  sleep: sleepSchema.optional(),
});

const surveySchema = z.object({
  id: positive32,
  startSlot: slotNumber,
  rounds: positive32.max(4096),
  roundSlots: positive32.max(MAX_PERIOD_SLOTS),
  position: uint32,
  spread: z.boolean().optional(),
});

export const broadcastSchema = z.object({
  id: positive32,
  payload: bytes.refine(({ length }) => length <= 32, 'has more than 32 bytes'),
});

const to = { address: uint32, request: uint32 };

const downlinkSchema = z.discriminatedUnion('kind', [
  z.object({
    ...to,
    kind: z.literal('ack'),
    readings: z.array(readingIdSchema).max(MAX_BATCH_READINGS),
  }),
  configSchema.extend({ ...to, kind: z.literal('config') }),
  z.object({ ...to, kind: z.literal('identify') }),
  z.object({ ...to, kind: z.literal('ping') }),
  surveySchema.extend({ ...to, kind: z.literal('survey') }),
  timetableSchema.safeExtend({ ...to, kind: z.literal('activate') }),
  z.object({ ...to, kind: z.literal('sampling'), periodSlots: uint32 }),
  z.object({ ...to, kind: z.literal('averaging'), quantity: z.int().min(0).max(16_383) }),
  z.object({ ...to, kind: z.literal('chain'), previous: uint32, next: uint32 }),
  z.object({
    ...to,
    kind: z.literal('resend'),
    boot: uint32,
    firstSequence: uint32,
    count: uint32,
  }),
  broadcastSchema.extend({ ...to, kind: z.literal('broadcast') }),
]);

export type Config = z.infer<typeof configSchema>;
export type Survey = z.infer<typeof surveySchema>;
export type Broadcast = z.infer<typeof broadcastSchema>;

type AnyDownlink = z.infer<typeof downlinkSchema>;
/** A message from the gateway to a node; `Downlink<'config'>` is one kind of them. */
export type Downlink<Kind = AnyDownlink['kind']> = Extract<AnyDownlink, { kind: Kind }>;

export const downlinkCodec = envelopeCodec<Downlink>(
  'Downlink',
  downlinkSchema,
  MAX_DOWNLINK_BYTES,
);

/** Throws an `InputError` for a message that a node would refuse. */
export const encodeDownlink = (message: Downlink): Uint8Array =>
  (message.kind === 'ack' ? encodePlainAck(message) : undefined) ?? downlinkCodec.encode(message);

export const decodeDownlink = downlinkCodec.decode;
