import { z } from 'zod';
import { bytes, positive32, uint32 } from './fields.js';

/** The limits that keep a parcel within an air frame, whatever the addresses. */
export const PARCEL_LIMITS = {
  upBytes: 56,
  /** Of one message. */
  upPieces: 16,
  downBytes: 72,
  /** A parcel's payload and route together. */
  routedBytes: 80,
  routeHops: 24,
  upHops: 64,
  /** Message numbers wrap here. */
  numbers: 16_384,
} as const;

const varintBytes = (value: number): number => Math.ceil((32 - Math.clz32(value)) / 7);

/** The payload that fits beside a route. It is 0 or less for a route that is too long. */
export function downPayloadBytes(route: readonly number[]): number {
  if (route.length > PARCEL_LIMITS.routeHops) return 0;
  const routeBytes = route.reduce((sum, address) => sum + varintBytes(address), 0);
  return Math.min(PARCEL_LIMITS.downBytes, PARCEL_LIMITS.routedBytes - routeBytes);
}

const piece = z.object({ number: uint32.lt(PARCEL_LIMITS.numbers), last: z.boolean() });

export const upParcelSchema = piece.extend({
  receiver: positive32,
  origin: positive32,
  boot: uint32,
  offset: uint32.lt(2 ** 14),
  payload: bytes.refine(({ length }) => length <= PARCEL_LIMITS.upBytes, 'is too long'),
  via: positive32,
  hops: uint32.max(PARCEL_LIMITS.upHops),
  wired: z.boolean(),
});

export const downParcelSchema = piece
  .extend({
    route: z.array(positive32).min(1),
    offset: uint32.lt(2 ** 21),
    payload: bytes.refine(({ length }) => length > 0, 'is empty'),
  })
  .refine(
    ({ route, payload }) => payload.length <= downPayloadBytes(route),
    'the route and the payload do not fit a frame',
  );

/** A piece of a message from a node behind the sink. */
export type UpParcel = z.infer<typeof upParcelSchema>;
/** A piece of a message for a node behind the sink. */
export type DownParcel = z.infer<typeof downParcelSchema>;
