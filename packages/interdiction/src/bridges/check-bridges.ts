import { quote, toVerdict, type Verdict } from '@motewise/core';
import { readTravelers } from '../input.js';
import type { BridgeChoice } from './choose-bridges.js';
import type { Traveler } from './crossing.js';

/** Checks that the open bridges exist, and give the error claimed. */
export function checkBridges(
  travelers: readonly Traveler[],
  choice: Pick<BridgeChoice, 'open' | 'error'>,
): Verdict {
  travelers = readTravelers(travelers);
  const known = new Set(travelers.flatMap(({ bridges }) => bridges));
  const open = new Set(choice.open);
  const faults = choice.open
    .filter((id) => !known.has(id))
    .map((id) => `bridge ${quote(id)} is unknown`);
  let error = 0;
  for (const { kind, weight = 1, bridges } of travelers) {
    if (bridges.some((id) => open.has(id)) === (kind === 'evader')) error += weight;
  }
  if (!(Math.abs(error - choice.error) <= 1e-9 * error))
    faults.push(`the error is ${error}, not ${choice.error}`);
  return toVerdict(faults);
}
