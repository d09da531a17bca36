import { toVerdict, type Verdict } from '@motewise/core';
import type { Report } from './device.js';

function* faultsOf(
  reports: readonly Report[],
  sensors: number,
  read: (sensor: number, step: number) => number,
): Iterable<string> {
  for (const [at, { start, end, average, sampleSteps }] of reports.entries()) {
    if (start !== (reports[at - 1]?.end ?? -1) + 1)
      yield `period ${at} does not follow the one before`;
    if (sampleSteps.length !== sensors)
      yield `period ${at} has ${sampleSteps.length} samples of ${sensors} sensors`;
    if (sampleSteps.some((step) => step < start || step > end))
      yield `period ${at} has a sample from another period`;
    const expected =
      sampleSteps.reduce((sum, step, sensor) => sum + read(sensor, step), 0) / sensors;
    if (!(Math.abs(average - expected) <= 1e-9 * Math.abs(expected)))
      yield `period ${at} averages ${average}, not ${expected}`;
  }
}

/** The continuous monitoring problem: periods follow each other, and each averages one fresh reading of every sensor. */
export function checkReports(
  reports: readonly Report[],
  sensors: number,
  read: (sensor: number, step: number) => number,
): Verdict {
  return toVerdict(faultsOf(reports, sensors, read));
}
