import { createBudget, type Budget, type SearchOptions } from '@motewise/core';
import { readOptions, readTable } from '../input.js';
import type { SensorTable } from '../table.js';
import { Source } from './entropy.js';
import { chooseGreedily, type SelectionOptions } from './greedy.js';
import { join, type Joint } from './joint.js';
import { ROUNDING_BITS, toSelection, type Selection } from './selection.js';

const DEFAULT_STEPS = 3e8;
/** What one entropy costs beside its rounds. */
const OVERHEAD_STEPS = 200;

/** Swaps one sensor for another while that helps. */
function improveBySwaps(source: Source, chosen: number[], budget: Budget): void {
  const cost = source.table.rounds.length + OVERHEAD_STEPS;
  let bits = source.entropyOf(chosen);
  for (let turn = 0, idle = 0; idle < chosen.length; turn++, idle++) {
    const place = turn % chosen.length;
    const others = source.jointOf(chosen.toSpliced(place, 1));
    for (const sensor of source.series.keys()) {
      if (!budget.spend(cost, 'swaps')) return;
      const swapped = chosen.includes(sensor) ? 0 : source.bitsWith(others, sensor);
      if (swapped > bits + ROUNDING_BITS) [chosen[place], bits, idle] = [sensor, swapped, 0];
    }
  }
}

/** Branch and bound on submodular gains, which improves `best` in place. True if it ran to its end. */
function searchAll(source: Source, best: number[], ceiling: number, budget: Budget): boolean {
  const cost = source.table.rounds.length + OVERHEAD_STEPS;
  const size = best.length;
  let bestBits = source.entropyOf(best);

  function extend(taken: number[], joint: Joint, bits: number, candidates: number[]): boolean {
    if (bits > bestBits + ROUNDING_BITS) {
      bestBits = bits;
      best.splice(0, size, ...[...new Set([...taken, ...best])].slice(0, size));
    }
    const missing = size - taken.length;
    if (missing === 0) return true;
    if (!budget.spend(cost * (candidates.length + 1), 'proof')) return false;
    const ranked = candidates
      .map((sensor) => ({ sensor, gain: source.bitsWith(joint, sensor) - bits }))
      .sort((a, b) => b.gain - a.gain);
    for (const [at, { sensor, gain }] of ranked.entries()) {
      const reach = ranked.slice(at, at + missing).reduce((sum, next) => sum + next.gain, bits);
      if (Math.min(reach, ceiling) <= bestBits + ROUNDING_BITS) break;
      const rest = ranked.slice(at + 1).map((next) => next.sensor);
      if (!extend([...taken, sensor], join(joint, source.series[sensor]), bits + gain, rest))
        return false;
    }
    return true;
  }

  return extend([], source.nothing, 0, [...source.series.keys()]);
}

/** The most informative sensors: as many as the greedy rule takes, improved by swaps and a search. */
export function selectSensors(
  table: SensorTable,
  options: SelectionOptions & SearchOptions = {},
): Selection {
  table = readTable(table);
  options = readOptions(options);
  const source = new Source(table, options);
  const budget = createBudget(options, DEFAULT_STEPS);
  const { chosen, bound } = chooseGreedily(source, options);
  const greedy = toSelection(source, chosen, bound);
  if (greedy.optimal) return greedy;
  improveBySwaps(source, chosen, budget);
  const isProved =
    greedy.upperBound !== null && searchAll(source, chosen, greedy.upperBound, budget);
  return toSelection(source, chosen, isProved ? source.entropyOf(chosen) : bound);
}
