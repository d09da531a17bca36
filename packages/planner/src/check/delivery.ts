import { createRandom } from '@motewise/core';
import type { Capacities } from '../capacity.js';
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
  /** The packets that it can hold, the most that it did hold, and how many it had no room for. */
  room: number;
  longest: number;
  refused: number;
}

export interface Delivery {
  readonly timely: number;
  /** The node that holds the most late packets. */
  readonly worst: string;
  /** The node that was full most often. */
  readonly fullest: string;
  /** By node besides the sink: the most packets that it held. */
  readonly longest: ReadonlyMap<string, number>;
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
  capacities?: Capacities,
): Delivery {
  const queueOf = new Map<string, Queue>();
  for (const id of servedNodes(plan)) {
    const counts = { fresh: 0, due: 0, late: 0, lateSum: 0, longest: 0, refused: 0 };
    const room = id === plan.sink ? Infinity : (capacities?.get(id)?.queue ?? Infinity);
    queueOf.set(id, { id, parent: undefined, success: 0, cells: 0, offered: 1, room, ...counts });
  }
  const [sink, ...sensors] = queueOf.values();
  if (sensors.length === 0)
    return { timely: 1, worst: sink.id, fullest: sink.id, longest: new Map() };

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
    queue.late = Math.min(queue.room, startingBacklog(queue, allowance));
    if (queue.parent) queue.parent.offered += Math.min(queue.offered, queue.cells * queue.success);
  }

  // Without losses or a growing queue, the frames soon repeat.
  const repeats = sensors.every(({ success, late }) => success === 1 && late === 0);
  const wanted = repeats ? 0 : LATE_READINGS / allowance / sensors.length;
  const affordable = MAX_TRIES / (senders.length + sensors.length);
  const frames = Math.ceil(Math.max(MIN_FRAMES, Math.min(wanted, affordable)));
  const random = createRandom(seed);
  let missed = 0;
  for (let frame = -Math.ceil(frames / 4); frame < frames; frame++) {
    for (const queue of sensors) {
      queue.fresh = 0;
      if (admits(queue)) queue.fresh = 1;
      else if (frame >= 0) missed++;
    }
    for (const sender of senders) {
      if (sender.late + sender.due + sender.fresh === 0) continue;
      const receiver = sender.parent ?? sink;
      if (random.float() < sender.success && (receiver === sink || admits(receiver)))
        passOldest(sender, receiver);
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
  return {
    timely: 1 - missed / (frames * sensors.length),
    worst: sensors.reduce((a, b) => (b.lateSum > a.lateSum ? b : a)).id,
    fullest: sensors.reduce((a, b) => (b.refused > a.refused ? b : a)).id,
    longest: new Map(sensors.map(({ id, longest }) => [id, longest])),
  };
}

/** Whether there is room for one more packet, which the caller then adds. */
function admits(queue: Queue): boolean {
  const held = queue.late + queue.due + queue.fresh;
  if (queue.room < Infinity && held >= queue.room) {
    queue.refused++;
    return false;
  }
  if (held >= queue.longest) queue.longest = held + 1;
  return true;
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
