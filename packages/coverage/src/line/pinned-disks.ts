import { readSensors } from '../input.js';
import { requireLine, type LineSensor } from './line.js';

/** The radii, by id, with which all of these sensors tile the line with no overlap; undefined if there are none. */
export function pinnedDisks(
  sensors: readonly LineSensor[],
  length: number,
): Record<string, number> | undefined {
  sensors = readSensors(sensors);
  const radii: [string, number][] = [];
  const tolerance = 1e-12 * length;
  let covered = 0;
  for (const { id, x } of requireLine(sensors, length)) {
    if (x - covered <= tolerance) return undefined;
    radii.push([id, x - covered]);
    covered = 2 * x - covered;
  }
  return Math.abs(covered - length) <= tolerance ? Object.fromEntries(radii) : undefined;
}
