import { createRandom, type Random } from '@motewise/core';
import type { Bundle, SleepingNode, SleepingPlanFile } from '../../sleeping/plan.js';
import type { Survey } from '../survey.js';

/** Enough readings to expect this many late ones at the target, within these limits. */
const LATE_READINGS = 300;
const PERIODS = { least: 600, most: 20_000 };
/** A queue this long has shown that it only grows. */
const MAX_QUEUE = 10_000;

interface Packet {
  readonly origin: Tally;
  readonly takenSlot: number;
}

/** What became of one node's readings. */
export interface Tally {
  readonly deadlineSlots: number;
  judged: number;
  timely: number;
}

export interface Deadlines {
  readonly tallies: ReadonlyMap<string, Tally>;
  /** By node: the most readings that it held, if the worst moments of all periods came together. */
  readonly longest: ReadonlyMap<string, number>;
  /** By the slots that they took, the readings that reach the sink in one slot on average. */
  readonly latencies: ReadonlyMap<number, number>;
}

/** One node's packets of one track, and how many it holds of all tracks of that period. */
interface Queue {
  readonly packets: Packet[];
  readonly held: { now: number; most: number };
}

export const successOf = (survey: Survey, from: string, to: string): number =>
  (survey.of(to).hears.get(from)?.pdr ?? 0) * (survey.of(from).hears.get(to)?.pdr ?? 0);

function add(queue: Queue, packet: Packet): void {
  if (queue.packets.length >= MAX_QUEUE) return;
  queue.packets.push(packet);
  queue.held.most = Math.max(queue.held.most, ++queue.held.now);
}

interface Run {
  readonly plan: SleepingPlanFile;
  readonly survey: Survey;
  readonly periods: number;
  readonly random: Random;
  readonly tallies: ReadonlyMap<string, Tally>;
  readonly longest: Map<string, number>;
  readonly latencies: Map<number, number>;
}

/** The tracks of one period. A cell carries only its own track's readings here, though a node may do better. */
function simulatePeriod(
  run: Run,
  periodSlots: number,
  nodes: readonly SleepingNode[],
  cells: readonly Bundle[],
): void {
  const { plan, survey, periods, random, tallies, longest, latencies } = run;
  const holdings = new Map<string, Queue['held']>();
  const queues = new Map<string, Queue>();
  const queueOf = (id: string, track: number): Queue => {
    if (!holdings.has(id)) holdings.set(id, { now: 0, most: 0 });
    const key = `${track} ${id}`;
    if (!queues.has(key)) queues.set(key, { packets: [], held: holdings.get(id) as Queue['held'] });
    return queues.get(key) as Queue;
  };
  const endSlot = periods * periodSlots;
  const samples = nodes.map(({ id, track, sampleSlot: slot }) => {
    const [queue, origin] = [queueOf(id, track), tallies.get(id) as Tally];
    const happen = (takenSlot: number): void => {
      if (takenSlot >= endSlot) return;
      origin.judged++;
      add(queue, { origin, takenSlot });
    };
    return { slot, happen };
  });
  const bundles = cells.map(({ from, to, track, slot, count }) => {
    const [sender, receiver] = [
      queueOf(from, track),
      to === plan.sink ? undefined : queueOf(to, track),
    ];
    const success = successOf(survey, from, to);
    const happen = (first: number): void => {
      for (let now = first; now < first + count && sender.packets.length > 0; now++) {
        if (random.float() >= success) continue;
        const packet = sender.packets.shift() as Packet;
        sender.held.now--;
        if (receiver) add(receiver, packet);
        else arrive(packet, now + 1 - packet.takenSlot);
      }
    };
    return { slot, happen };
  });
  function arrive({ origin }: Packet, slots: number): void {
    if (slots <= origin.deadlineSlots) origin.timely++;
    latencies.set(slots, (latencies.get(slots) ?? 0) + 1 / endSlot);
  }

  // A reading is taken before the cell of its slot. The last ones get as long again to arrive.
  const steps = [...samples, ...bundles].sort((a, b) => a.slot - b.slot);
  const isEmpty = (): boolean => [...holdings.values()].every(({ now }) => now === 0);
  for (let period = 0; period < periods || (period < 2 * periods && !isEmpty()); period++)
    for (const { slot, happen } of steps) happen(period * periodSlots + slot);
  for (const [id, { most }] of holdings) longest.set(id, (longest.get(id) ?? 0) + most);
}

/** For rule 6, on a plan of sound structure. `deadlines` has the served nodes but the sink. */
export function simulateDeadlines(
  plan: SleepingPlanFile,
  survey: Survey,
  deadlines: ReadonlyMap<string, number>,
  allowance: number,
  seed?: number,
): Deadlines {
  const tallies = new Map(
    [...deadlines].map(([id, deadlineSlots]) => [id, { deadlineSlots, judged: 0, timely: 0 }]),
  );
  const periods = Math.min(
    PERIODS.most,
    Math.max(PERIODS.least, Math.ceil(LATE_READINGS / allowance / tallies.size)),
  );
  const run = {
    plan,
    survey,
    periods,
    tallies,
    random: createRandom(seed),
    longest: new Map(),
    latencies: new Map(),
  };
  const sources = plan.nodes.filter(({ id }) => tallies.has(id));
  for (const slots of new Set(sources.map(({ periodSlots }) => periodSlots))) {
    const hasPeriod = ({ periodSlots }: { periodSlots: number }): boolean => periodSlots === slots;
    simulatePeriod(run, slots, sources.filter(hasPeriod), plan.cells.filter(hasPeriod));
  }
  return run;
}
