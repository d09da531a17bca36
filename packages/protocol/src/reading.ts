import { z } from 'zod';
import { check } from './codec.js';
import { positive32, quantity, slotNumber, uint32 } from './fields.js';

/** The most readings in one message, and the most ids in one acknowledgement. */
export const MAX_BATCH_READINGS = 256;

/** The numbers of the standard quantities. 128 to 16,383 are free for your own. */
export const QUANTITIES = {
  temperatureC: 1,
  humidityPercent: 2,
  lightLux: 3,
  batteryV: 4,
  pressureHpa: 5,
  batteryPercent: 6,
  channelUsePercent: 7,
  airtimePercent: 8,
  windSpeedMps: 9,
  windDirectionDeg: 10,
  rainLastHourMm: 11,
  soilMoisturePercent: 12,
  soilTemperatureC: 13,
} as const;

const measurementSchema = z.object({ quantity, value: z.float32() });

export const measurementsSchema = z.array(measurementSchema).max(4);

export const readingIdSchema = z.object({ origin: positive32, boot: uint32, sequence: uint32 });

export const readingSchema = readingIdSchema.extend({
  slot: slotNumber,
  measurements: measurementsSchema,
});

export type Measurement = z.infer<typeof measurementSchema>;
export type ReadingId = z.infer<typeof readingIdSchema>;
export type Reading = z.infer<typeof readingSchema>;

/** Equal for two copies of one reading, and for no other pair. */
export function readingKey({ origin, boot, sequence }: ReadingId): string {
  return `${origin}/${boot}/${sequence}`;
}

/** Throws an `InputError` for a reading that the gateway would refuse. */
export function checkReading(reading: Reading): Reading {
  return check(readingSchema, reading, 'Reading');
}
