// The nine protocols on one terrain, beside the paper's bounds.
import { PROTOCOL_NAMES, simulatePatrol, WITHOUT_GAPS, type Measures } from '@motewise/patrol';
import { report } from '@motewise/test-support/bench';

for (const name of PROTOCOL_NAMES) {
  const sensingRange = WITHOUT_GAPS.includes(name) ? 4 : 1;
  const { measured, bounds } = simulatePatrol(name, {
    devicesPerSide: 5,
    range: 8,
    sensingRange,
    sensors: 20,
    periods: 100,
  });
  for (const measure of Object.keys(bounds) as (keyof Measures)[]) {
    report(`${name}: ${measure}`, measured[measure] ?? Infinity, '', { atMost: bounds[measure] });
  }
}
