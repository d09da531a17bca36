import { createRandom } from '@motewise/core';
import type { Capacities } from '../capacity.js';
import type { PlanFile } from '../plan.js';
import { servedNodes } from './routes.js';
import type { Survey } from './survey.js';

/** A reading that can still be timely, in the line that it waits in. */
interface Reading {
  hasArrived: boolean;
  next?: Reading;
}

interface Line {
  length: number;
  first?: Reading;
  last?: Reading;
}

/** A node as rule 6 sees it. It sends the oldest first, and those of one age as they came. */
interface Queue {
  readonly id: string;
  /** Its own readings of this frame and of the one before, which take turns. */
  readonly readings: [Reading, Reading];
  /** How many of its own were late. */
  missed: number;
  parent?: Queue;
  /** The chance that one try gets through. */
  success: number;
  cells: number;
  /** Mean packets offered a frame. */
  offered: number;
  /** Packets taken in this frame and in the one before, and the number of earlier ones. */
  fresh: Line;
  due: Line;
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
  /** The frames measured, and by node the readings of its own that were late in them. */
  readonly frames: number;
  readonly missed: ReadonlyMap<string, number>;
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
    const counts = { late: 0, lateSum: 0, longest: 0, refused: 0, missed: 0 };
    const readings: Queue['readings'] = [newReading(), newReading()];
    const lines = { readings, fresh: newLine(), due: newLine() };
    const room = id === plan.sink ? Infinity : (capacities?.get(id)?.queue ?? Infinity);
    queueOf.set(id, {
      id,
      parent: undefined,
      success: 0,
      cells: 0,
      offered: 1,
      room,
      ...counts,
      ...lines,
    });
  }
  const [sink, ...sensors] = queueOf.values();
  if (sensors.length === 0)
    return {
      timely: 1,
      worst: sink.id,
      fullest: sink.id,
      longest: new Map(),
      frames: 0,
      missed: new Map(),
    };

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
      const reading = queue.readings[frame & 1];
      reading.hasArrived = false;
      if (admits(queue)) join(queue.fresh, reading);
      else if (frame >= 0) missed++;
    }
    for (const sender of senders) {
      if (sender.late + sender.due.length + sender.fresh.length === 0) continue;
      const receiver = sender.parent ?? sink;
      if (random.float() < sender.success && (receiver === sink || admits(receiver)))
        passOldest(sender, receiver, receiver === sink);
    }
    for (const queue of sensors) {
      queue.late += queue.due.length;
      if (frame >= 0) {
        missed += queue.due.length;
        if (!queue.readings[~frame & 1].hasArrived) queue.missed++;
        queue.lateSum += queue.late;
      }
      const emptied = queue.due;
      emptied.length = 0;
      queue.due = queue.fresh;
      queue.fresh = emptied;
    }
  }
  return {
    timely: 1 - missed / (frames * sensors.length),
    frames,
    missed: new Map(sensors.map(({ id, missed }) => [id, missed])),
    worst: sensors.reduce((a, b) => (b.lateSum > a.lateSum ? b : a)).id,
    fullest: sensors.reduce((a, b) => (b.refused > a.refused ? b : a)).id,
    longest: new Map(sensors.map(({ id, longest }) => [id, longest])),
  };
}

/** Whether there is room for one more packet, which the caller then adds. */
function admits(queue: Queue): boolean {
  const held = queue.late + queue.due.length + queue.fresh.length;
  if (queue.room < Infinity && held >= queue.room) {
    queue.refused++;
    return false;
  }
  if (held >= queue.longest) queue.longest = held + 1;
  return true;
}

const newReading = (): Reading => ({ hasArrived: true, next: undefined });
const newLine = (): Line => ({ length: 0, first: undefined, last: undefined });

function join(line: Line, reading: Reading): void {
  if (line.length++ > 0 && line.last) line.last.next = reading;
  else line.first = reading;
  line.last = reading;
}

function passOldest(sender: Queue, receiver: Queue, isLastHop: boolean): void {
  if (sender.late > 0) {
    sender.late--;
    receiver.late++;
    return;
  }
  const isDue = sender.due.length > 0;
  const line = isDue ? sender.due : sender.fresh;
  const reading = line.first as Reading;
  line.first = reading.next;
  line.length--;
  if (isLastHop) reading.hasArrived = true;
  else join(isDue ? receiver.due : receiver.fresh, reading);
}
