import type { Measurement, Reading } from '@motewise/protocol';

/** Readings as plain numbers, which cross to another thread without being copied. */
export function packReadings(readings: readonly Reading[]): Float64Array<ArrayBuffer> {
  const length = readings.reduce((sum, { measurements }) => sum + 5 + 2 * measurements.length, 0);
  const packed = new Float64Array(length);
  let at = 0;
  for (const { origin, boot, sequence, slot, measurements } of readings) {
    packed[at++] = origin;
    packed[at++] = boot;
    packed[at++] = sequence;
    packed[at++] = slot;
    packed[at++] = measurements.length;
    for (const { quantity, value } of measurements) {
      packed[at++] = quantity;
      packed[at++] = value;
    }
  }
  return packed;
}

export function unpackReadings(packed: Float64Array): Reading[] {
  const readings: Reading[] = [];
  for (let at = 0; at < packed.length;) {
    const measurements: Measurement[] = [];
    readings.push({
      origin: packed[at++],
      boot: packed[at++],
      sequence: packed[at++],
      slot: packed[at++],
      measurements,
    });
    for (let left = packed[at++]; left > 0; left--)
      measurements.push({ quantity: packed[at++], value: packed[at++] });
  }
  return readings;
}
