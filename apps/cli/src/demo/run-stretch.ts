import type { MediumCounts, Simulation } from '@motewise/sim';
import { showProgress } from '../output/output.js';
import type { Stretch } from './ledger.js';
import { SLOT_MS, type Demo } from './open-demo.js';

/** Draining ends when the queues have not shrunk for this many frames: a node has no route. */
const STUCK_FRAMES = 200;
const PROGRESS_STEPS = 100;

/** What some frames cost and gave, the draining of the queues included. */
export interface Outcome {
  readonly taken: number;
  readonly delivered: number;
  /** Delivered within two frames of being taken, or under a sleeping plan within its deadline. */
  readonly timely: number;
  readonly collisions: number;
  readonly radioOnSlots: number;
  readonly transmissions: number;
  readonly slots: number;
  /** Null where nothing was delivered. */
  readonly latencyMs: { readonly mean: number; readonly p99: number } | null;
}

export const NOTHING: Outcome = {
  taken: 0,
  delivered: 0,
  timely: 0,
  collisions: 0,
  radioOnSlots: 0,
  transmissions: 0,
  slots: 0,
  latencyMs: null,
};

function summarize(latencySlots: readonly number[]): Outcome['latencyMs'] {
  const sorted = Float64Array.from(latencySlots).sort();
  if (sorted.length === 0) return null;
  const mean = sorted.reduce((sum, slots) => sum + slots) / sorted.length;
  return {
    mean: Math.round(mean * SLOT_MS),
    p99: sorted[Math.ceil(0.99 * sorted.length) - 1] * SLOT_MS,
  };
}

export function outcomeOf(stretch: Stretch, before: MediumCounts, simulation: Simulation): Outcome {
  const after = simulation.counts;
  return {
    taken: stretch.taken,
    delivered: stretch.latencies.length,
    timely: stretch.timely,
    collisions: after.collisions - before.collisions,
    radioOnSlots: after.radioOnSlots - before.radioOnSlots,
    transmissions: after.transmissions - before.transmissions,
    slots: simulation.slot - stretch.startSlot,
    latencyMs: summarize(stretch.latencies),
  };
}

async function drain({ site }: Demo, periodSlots: number): Promise<void> {
  const nodes = [...site.simulation.nodes.values()];
  let fewest = Infinity;
  for (let stuck = 0; stuck < STUCK_FRAMES; stuck++) {
    const queued = nodes.reduce((sum, node) => sum + node.status.queued, 0);
    if (queued === 0) break;
    if (queued < fewest) [fewest, stuck] = [queued, 0];
    await site.run(periodSlots);
  }
  await site.drained();
}

/** Has each node take a reading in each of the next frames, then lets the queues drain. */
export async function runStretch(
  demo: Demo,
  frames: number,
  periodSlots: number,
): Promise<Outcome> {
  const { simulation } = demo.site;
  const before = simulation.counts;
  const stretch = demo.ledger.open(simulation.slot, frames * periodSlots, () => 2 * periodSlots);
  const framesAtOnce = Math.ceil(frames / PROGRESS_STEPS);
  for (let done = 0; done < frames; done += framesAtOnce) {
    showProgress({ stage: 'simulating', fraction: done / frames });
    await demo.site.run(Math.min(framesAtOnce, frames - done) * periodSlots);
  }
  await drain(demo, periodSlots);
  return outcomeOf(stretch, before, simulation);
}
