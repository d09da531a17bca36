import FlatQueue from 'flatqueue';
import { radiusFor, type Duty, type Shift } from './line.js';

/** Sums of durations round, and must not leave a moment uncovered. */
const SAFE_SHARE = 1 - 1e-12;

interface Period {
  start: number;
  end: number;
}

/** The least total duration of the duties over any point. */
export function thinnestCover(duties: readonly Duty[], length: number): number {
  const changes = new Map([[0, 0]]);
  for (const { from, to, duration } of duties) {
    changes.set(from, (changes.get(from) ?? 0) + duration);
    changes.set(to, (changes.get(to) ?? 0) - duration);
  }
  let [cover, least, most] = [0, Infinity, 0];
  for (const [at, change] of [...changes].sort(([a], [b]) => a - b)) {
    if (at >= length) break;
    cover += change;
    [least, most] = [Math.min(least, cover), Math.max(most, cover)];
  }
  // What is left of large sums that cancel is no cover.
  return least > 1e-11 * most ? least : 0;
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
  const lifetime = SAFE_SHARE * thinnestCover(duties, length);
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
      const end = to > at ? Math.min(period.end, start + next.left) : start;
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
