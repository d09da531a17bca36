import { quote, toVerdict, type Verdict } from '@motewise/core';
import { readSensors } from '../input.js';
import type { Lifetime, LineSensor, Shift } from './line.js';

const TOLERANCE = 1e-9;

function* batteryFaults(
  sensors: readonly LineSensor[],
  shifts: readonly Shift[],
): Iterable<string> {
  const drained = new Map(sensors.map(({ id }) => [id, 0]));
  for (const { id, start, end, radius } of shifts) {
    if (!drained.has(id)) yield `a shift names unknown sensor ${quote(id)}`;
    else if (!(end >= start && radius >= 0))
      yield `a shift of sensor ${quote(id)} has a negative time or radius`;
    else drained.set(id, (drained.get(id) ?? 0) + (end - start) * radius);
  }
  for (const { id, battery = 1 } of sensors) {
    const used = drained.get(id) ?? 0;
    if (used > battery * (1 + TOLERANCE))
      yield `sensor ${quote(id)} uses ${used} of a battery of ${battery}`;
  }
}

/** Cover can be lost only where a shift ends, so those moments and the first are looked at. */
function* gapFaults(
  sensors: readonly LineSensor[],
  length: number,
  lifetime: number,
  shifts: readonly Shift[],
): Iterable<string> {
  const places = new Map(sensors.map(({ id, x }) => [id, x]));
  const waiting = shifts.toSorted((a, b) => b.start - a.start);
  let running: { end: number; from: number; to: number }[] = [];
  for (const time of new Set([0, ...shifts.map(({ end }) => end).sort((a, b) => a - b)])) {
    if (time >= lifetime) return;
    for (let shift = waiting.at(-1); shift && shift.start <= time; shift = waiting.at(-1)) {
      const x = places.get(shift.id) ?? NaN;
      running.push({ end: shift.end, from: x - shift.radius, to: x + shift.radius });
      waiting.pop();
    }
    running = running.filter(({ end }) => end > time).sort((a, b) => a.from - b.from);
    const reach = running.reduce(
      (upTo, { from, to }) => (from <= upTo + TOLERANCE * length ? Math.max(upTo, to) : upTo),
      0,
    );
    if (reach < length * (1 - TOLERANCE))
      yield `at time ${time} the line is covered only up to ${reach}`;
  }
}

/** Whether the shifts cover the whole line until `lifetime`, within the batteries. */
export function checkSchedule(
  sensors: readonly LineSensor[],
  length: number,
  { lifetime, shifts }: Pick<Lifetime, 'lifetime' | 'shifts'>,
): Verdict {
  sensors = readSensors(sensors);
  const { faults } = toVerdict(batteryFaults(sensors, shifts));
  return toVerdict(faults.length > 0 ? faults : gapFaults(sensors, length, lifetime, shifts));
}
