import FlatQueue from 'flatqueue';
import { radiusFor, timeAfter, type Duty, type Shift } from './line.js';

/** Sums of durations round, and each duty may end a hair early. Neither must leave a moment uncovered. */
const safeShare = (duties: number): number => 1 - 1e-12 - 4 * Number.EPSILON * duties;

interface Period {
  start: number;
  end: number;
}

/**
 * The least total duration of the duties over any point. A segment tree only ever adds, whereas a
 * running sum would lose a short duty in the rounding of a long one that has ended.
 */
export function thinnestCover(duties: readonly Duty[], length: number): number {
  const points = new Set([0, length]);
  for (const { from, to } of duties) points.add(from).add(to);
  const ranks = new Map([...Float64Array.from(points).sort()].map((at, rank) => [at, rank]));
  const cells = ranks.size - 1;
  const covers = new Float64Array(2 * cells);
  const leafOf = (at: number): number => cells + (ranks.get(at) as number);
  for (const { from, to, duration } of duties) {
    for (let low = leafOf(from), high = leafOf(to); low < high; low >>= 1, high >>= 1) {
      if (low & 1) covers[low++] += duration;
      if (high & 1) covers[--high] += duration;
    }
  }
  for (let node = 2; node < covers.length; node++) covers[node] += covers[node >> 1];
  return covers.subarray(cells).reduce((least, cover) => Math.min(least, cover));
}

/** Where a sensor has two shifts at once, the wider does the work of both. */
function withoutOverlaps(shifts: readonly Shift[]): Shift[] {
  const result: Shift[] = [];
  const times = [...new Set(shifts.flatMap(({ start, end }) => [start, end]))].sort(
    (a, b) => a - b,
  );
  const waiting = shifts.toSorted((a, b) => b.start - a.start);
  let running: Shift[] = [];
  for (const [at, start] of times.entries()) {
    running = running.filter(({ end }) => end > start);
    while (waiting.at(-1)?.start === start) running.push(waiting.pop() as Shift);
    if (running.length === 0) continue;
    const { id, radius } = running.reduce((widest, shift) =>
      shift.radius > widest.radius ? shift : widest,
    );
    const last = result.at(-1);
    const goesOn = last?.end === start && last.radius === radius;
    result.splice(goesOn ? -1 : result.length, 1, {
      id,
      start: goesOn ? last.start : start,
      end: times[at + 1],
      radius,
    });
  }
  return result;
}

/** The periods freed before `length`, from left to right and then by time. Those that touch are joined. */
function* takePeriods(
  freed: FlatQueue<Period>,
  length: number,
): Generator<Period & { at: number }> {
  for (let at = freed.peekValue(); at !== undefined && at < length; at = freed.peekValue()) {
    const periods: Period[] = [];
    while (freed.peekValue() === at) periods.push(freed.pop() as Period);
    periods.sort((a, b) => a.start - b.start);
    for (let next = 0; next < periods.length;) {
      const period = { at, ...periods[next++] };
      while (periods[next]?.start === period.end) period.end = periods[next++].end;
      yield period;
    }
  }
}

/**
 * Gives each duty its times. Sweeping from left to right, the time that a duty frees at its right end
 * goes to duties that reach there. So the line is covered for as long as its thinnest point allows.
 */
export function stackDuties(
  duties: readonly Duty[],
  length: number,
): { lifetime: number; shifts: Shift[] } {
  const lifetime = safeShare(duties.length) * thinnestCover(duties, length);
  const waiting = duties.toSorted((a, b) => b.from - a.from);
  // Both are in the order of the right ends.
  const ready = new FlatQueue<{ duty: Duty; left: number }>();
  const freed = new FlatQueue<Period>();
  freed.push({ start: 0, end: lifetime }, 0);
  const bySensor = new Map<string, Shift[]>();

  for (const { at, ...period } of takePeriods(freed, length)) {
    for (let duty = waiting.at(-1); duty && duty.from <= at; duty = waiting.at(-1)) {
      ready.push({ duty, left: duty.duration }, duty.to);
      waiting.pop();
    }
    for (
      let { start } = period, next = ready.peek();
      next && start < period.end;
      next = ready.peek()
    ) {
      const { sensor, from, to } = next.duty;
      const end = to > at ? Math.min(period.end, timeAfter(start, next.left)) : start;
      next.left -= end - start;
      if (end < period.end || next.left <= 0) ready.pop();
      if (end === start) continue;
      const shifts = bySensor.get(sensor.id) ?? [];
      shifts.push({ id: sensor.id, start, end, radius: radiusFor(sensor.x, from, to) });
      bySensor.set(sensor.id, shifts);
      freed.push({ start, end }, to);
      start = end;
    }
  }
  return {
    lifetime,
    shifts: [...bySensor.values()].flatMap(withoutOverlaps).sort((a, b) => a.start - b.start),
  };
}
