import { createRandom } from '@motewise/core';
import type { PlanFile } from '../plan.js';
import { servedNodes } from './routes.js';
import type { Survey } from './survey.js';

/** A node as rule 6 sees it. Oldest first, only the count of packets of each age matters. */
interface Queue {
  readonly id: string;
  parent?: Queue;
  /** The chance that one try gets through. */
  success: number;
  cells: number;
  /** Mean packets offered a frame. */
  offered: number;
  /** Packets taken in this frame, in the one before, and earlier. */
  fresh: number;
  due: number;
  late: number;
  /** The sum of `late` over the frames measured. */
  lateSum: number;
}

export interface Delivery {
  readonly timely: number;
  /** The node that holds the most late packets. */
  readonly worst: string;
}

/** Enough readings to expect this many late ones at the target: a 3% standard error. */
const LATE_READINGS = 1000;
const MAX_TRIES = 100_000_000;
const MIN_FRAMES = 100;

/**
 * A queue that grows, or settles, too slowly for a simulation to see starts where it would end up.
 * By Kingman's approximation its backlog is exponential, with mean variance / (2 × spare capacity).
 * It starts at that mean; or at the level that it passes `allowance` of the time, if that is more
 * than a frame's packets. A queue that recovers quickly sheds either during the warm-up.
 */
function startingBacklog({ cells, success, offered }: Queue, allowance: number): number {
  const spare = cells * success - offered;
  const variance = cells * success * (1 - success);
  if (spare < 0 || (spare === 0 && variance > 0)) return Infinity;
  const mean = variance === 0 ? 0 : variance / (2 * spare);
  const rare = mean * -Math.log(allowance);
  return Math.floor(rare > offered ? rare : mean);
}

/** Rule 6: the share of timely readings in the steady state, for a plan of sound structure. */
export function simulateDelivery(
  plan: PlanFile,
  survey: Survey,
  allowance: number,
  seed?: number,
): Delivery {
  const queueOf = new Map<string, Queue>();
  for (const id of servedNodes(plan)) {
    const counts = { fresh: 0, due: 0, late: 0, lateSum: 0 };
    queueOf.set(id, { id, parent: undefined, success: 0, cells: 0, offered: 1, ...counts });
  }
  const [sink, ...sensors] = queueOf.values();
  if (sensors.length === 0) return { timely: 1, worst: sink.id };

  const senders: Queue[] = [];
  for (const { from, to } of plan.cells.toSorted((a, b) => a.slot - b.slot)) {
    const sender = queueOf.get(from);
    if (!sender) continue;
    senders.push(sender);
    if (sender.cells++ > 0) continue;
    sender.parent = queueOf.get(to);
    sender.success =
      (survey.of(to).hears.get(from)?.pdr ?? 0) * (survey.of(from).hears.get(to)?.pdr ?? 0);
  }
  for (const queue of sensors.toReversed()) {
    queue.late = startingBacklog(queue, allowance);
    if (queue.parent) queue.parent.offered += Math.min(queue.offered, queue.cells * queue.success);
  }

  const wanted = LATE_READINGS / allowance / sensors.length;
  const affordable = MAX_TRIES / (senders.length + sensors.length);
  const frames = Math.ceil(Math.max(MIN_FRAMES, Math.min(wanted, affordable)));
  const random = createRandom(seed);
  let missed = 0;
  for (let frame = -Math.ceil(frames / 4); frame < frames; frame++) {
    for (const queue of sensors) queue.fresh = 1;
    for (const sender of senders) {
      if (sender.late + sender.due + sender.fresh === 0) continue;
      if (random.float() < sender.success) passOldest(sender, sender.parent ?? sink);
    }
    for (const queue of sensors) {
      queue.late += queue.due;
      if (frame >= 0) {
        missed += queue.due;
        queue.lateSum += queue.late;
      }
      queue.due = queue.fresh;
    }
  }
  const worst = sensors.reduce((most, queue) => (queue.lateSum > most.lateSum ? queue : most));
  return { timely: 1 - missed / (frames * sensors.length), worst: worst.id };
}

function passOldest(sender: Queue, receiver: Queue): void {
  if (sender.late > 0) {
    sender.late--;
    receiver.late++;
  } else if (sender.due > 0) {
    sender.due--;
    receiver.due++;
  } else {
    sender.fresh--;
    receiver.fresh++;
  }
}
