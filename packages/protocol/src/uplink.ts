import { z } from 'zod';
import { envelopeCodec } from './codec.js';
import { positive32, quantity, slotNumber, uint32 } from './fields.js';
import { MAX_BATCH_READINGS, readingSchema, type Reading } from './reading.js';
import { decodePlainReadings } from './readings-codec.js';

export const MAX_UPLINK_BYTES = 64 * 1024;
export const MAX_REPORT_NEIGHBORS = 64;

/** Why a node turned a request down. */
export const REFUSALS = { none: 0, tooLarge: 1, invalid: 2, tooLate: 3 } as const;

const statusSchema = z.object({
  slot: slotNumber,
  activeVersion: uint32,
  stagedVersion: uint32,
  announcedVersion: uint32,
  queued: uint32,
  dropped: uint32,
  broadcast: uint32,
  average: z.object({ quantity, estimate: z.number().optional() }).optional(),
  moving: z.boolean().optional(),
  carriedFrom: uint32.optional(),
  samplePeriodSlots: uint32.optional(),
  readingSlots: uint32.optional(),
  taken: uint32.optional(),
  neighbors: uint32.optional(),
});

const capacitySchema = z.object({
  neighbors: positive32,
  queue: positive32,
  cells: positive32,
  relays: positive32,
  kept: uint32.optional(),
});

const neighborSchema = z
  .object({
    address: positive32,
    sent: positive32,
    received: uint32,
    rssiDeciDbm: z.int().min(-2000).max(500).optional(),
    rangeMm: uint32.optional(),
    missed: uint32.optional(),
  })
  .refine(({ sent, received }) => received <= sent, 'more beacons received than sent');

const parentLinkSchema = z
  .object({
    address: positive32,
    tries: uint32,
    acknowledged: uint32,
    silent: z.boolean(),
    queued: uint32,
  })
  .refine(({ tries, acknowledged }) => acknowledged <= tries, 'more acknowledgements than tries');

const from = z.object({ address: positive32 });

const uplinkSchema = z.discriminatedUnion('kind', [
  from.extend({
    kind: z.literal('hello'),
    id: z.string().min(1).max(256),
    boot: uint32,
    sink: z.boolean(),
    firmware: z.string().max(64),
    capacity: capacitySchema,
    status: statusSchema,
    connection: uint32,
    meshed: z.boolean().optional(),
  }),
  from.extend({ kind: z.literal('goodbye'), connection: uint32 }),
  from.extend({
    kind: z.literal('report'),
    neighbors: z.array(neighborSchema).max(MAX_REPORT_NEIGHBORS),
    finishedSurvey: uint32,
    parent: parentLinkSchema.optional(),
    dutyPpm: uint32.optional(),
  }),
  from.extend({
    kind: z.literal('readings'),
    readings: z.array(readingSchema).max(MAX_BATCH_READINGS),
    /** Not on the wire: the values that `decodeUplink` left out, since they were NaN or infinite. */
    brokenValues: uint32.optional(),
  }),
  from.extend({
    kind: z.literal('receipt'),
    request: uint32,
    status: statusSchema,
    refusal: uint32,
  }),
]);

export type Status = z.infer<typeof statusSchema>;
export type Capacity = z.infer<typeof capacitySchema>;
export type ParentLink = z.infer<typeof parentLinkSchema>;
export type Neighbor = z.infer<typeof neighborSchema>;

type AnyUplink = z.infer<typeof uplinkSchema>;
/** A message from a node to the gateway; `Uplink<'hello'>` is one kind of them. */
export type Uplink<Kind = AnyUplink['kind']> = Extract<AnyUplink, { kind: Kind }>;

/** To refuse the message would have its sender repeat it for ever, and hold up all the readings behind it. */
function withoutBrokenValues(received: Record<string, unknown>): Record<string, unknown> {
  if (received.kind !== 'readings') return received;
  let brokenValues = 0;
  const readings = (received.readings as Reading[]).map((reading) => {
    const measurements = reading.measurements.filter(({ value }) => Number.isFinite(value));
    brokenValues += reading.measurements.length - measurements.length;
    return { ...reading, measurements };
  });
  return brokenValues === 0 ? received : { ...received, readings, brokenValues };
}

export const uplinkCodec = envelopeCodec<Uplink>(
  'Uplink',
  uplinkSchema,
  MAX_UPLINK_BYTES,
  withoutBrokenValues,
);

export const encodeUplink = uplinkCodec.encode;

/** Throws an `InputError` for bytes that are too many, malformed or out of range. */
export const decodeUplink = (bytes: Uint8Array): Uplink =>
  decodePlainReadings(bytes) ?? uplinkCodec.decode(bytes);
