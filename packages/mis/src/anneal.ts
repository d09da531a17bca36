import type { Budget, Random } from '@motewise/core';
import { connectedComponents, type Graph } from '@motewise/graph';

/** Temperatures, in units of the mean weight. */
const HOT = 0.3;
const COLD = 0.13;
const FROZEN = 0.005;
/** The share of a run spent between `COLD` and `FROZEN`, where only small differences still move. */
const FREEZING_SHARE = 0.2;
/** A loss of this many temperatures is taken once in 160,000 tries, which is not worth the test. */
const HOPELESS = 12;

function temperatureAt(progress: number): number {
  const freezing = (progress - 1 + FREEZING_SHARE) / FREEZING_SHARE;
  return freezing > 0
    ? COLD * (FROZEN / COLD) ** freezing
    : HOT * (COLD / HOT) ** (progress / (1 - FREEZING_SHARE));
}

/** Glauber's rule, whose even odds on an even swap keep the order of a sweep from mattering. */
function accepts(scaledLoss: number, chance: number): boolean {
  // x³ never exceeds 1.35 eˣ, which settles most cases at less cost.
  if (chance * scaledLoss * scaledLoss * scaledLoss > 1.35) return false;
  return chance * (1 + Math.exp(scaledLoss)) < 1;
}

/**
 * Simulated annealing with one move: choose a node and drop its chosen neighbors.
 * Offers it to every node `sweeps` times, and returns the heaviest set seen.
 */
export function anneal(
  { offsets, targets }: Graph,
  weights: Float64Array,
  sweeps: number,
  random: Random,
  budget: Budget,
): Uint8Array {
  const size = weights.length;
  const unit = weights.reduce((sum, weight) => sum + weight) / size;
  const chosen = new Uint8Array(size);
  const best = new Uint8Array(size);
  // What the set would lose by choosing each node: its chosen neighbors' weight less its own.
  const loss = weights.map((weight) => -weight);
  let [weight, bestWeight] = [0, 0];

  function flip(node: number): number {
    const change = chosen[node] ? -weights[node] : weights[node];
    chosen[node] ^= 1;
    weight += change;
    const end = offsets[node + 1];
    for (let at = offsets[node]; at < end; at++) loss[targets[at]] += change;
    return 2 * (end - offsets[node]) + 10;
  }

  function sweep(temperature: number): number {
    let steps = 4 * size;
    for (let node = 0; node < size; node++) {
      if (loss[node] > HOPELESS * temperature || chosen[node]) continue;
      steps += 12;
      if (!accepts(loss[node] / temperature, random.float())) continue;
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (chosen[targets[at]]) steps += flip(targets[at]);
      }
      steps += 2 * flip(node);
    }
    return steps;
  }

  for (let done = 1; done <= sweeps; done++) {
    const steps = sweep(unit * temperatureAt(done / sweeps));
    if (weight > bestWeight) {
      best.set(chosen);
      bestWeight = weight;
    }
    if (!budget.spend(steps, 'local search')) break;
  }
  return best;
}

/**
 * Improves `chosen` with the better parts of `other`. Where two sets differ they fall into
 * patches that do not touch, so each patch can be taken from either.
 */
export function mergeBetterPatches(
  graph: Graph,
  weights: Float64Array,
  chosen: Uint8Array,
  other: Uint8Array,
): void {
  for (const { nodes } of connectedComponents(graph, (node) => chosen[node] !== other[node])) {
    const gain = nodes.reduce((sum, node) => sum + (other[node] - chosen[node]) * weights[node], 0);
    if (gain >= 0) for (const node of nodes) chosen[node] = other[node];
  }
}
