import type { Measurement } from '@motewise/protocol';

/** The sensor sent 21.3, which the wire's 32-bit float turned into 21.299999237060547. */
function shortestDecimal(float: number): number {
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float ? short : float;
}

/** As the store keeps them: `[[quantity, value], ...]`. */
export function formatMeasurements(measurements: readonly Measurement[]): string {
  return `[${measurements.map(({ quantity, value }) => `[${quantity},${shortestDecimal(value)}]`).join(',')}]`;
}

export function parseMeasurements(json: string): Measurement[] {
  return (JSON.parse(json) as [number, number][]).map(([quantity, value]) => ({ quantity, value }));
}
