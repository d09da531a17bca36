import { COUNTER_NAME, HOUSEKEEPING_NAME, LIKELY_COUNTER_NAME } from './names.js';
import type { Profile } from './profile.js';

const MIN_ROWS = 5;

function stepsOf({ cells }: Profile): number[] {
  return cells.slice(1).map((cell, at) => Number(cell) - Number(cells[at]));
}

/** Whole numbers that go one way, but for the odd restart. A log may have its newest row first. */
function isCounting(column: Profile): boolean {
  const steps = stepsOf(column);
  const oneWay = Math.max(...[1, -1].map((sign) => steps.filter((step) => sign * step > 0).length));
  const restarts = Math.max(steps.length >= MIN_ROWS ? 1 : 0, 0.05 * steps.length);
  return (
    steps.length > 1 &&
    column.cells.every((cell) => /^\d+$/.test(cell)) &&
    oneWay >= steps.length - restarts
  );
}

function usualStep(column: Profile): number {
  const steps = stepsOf(column).sort((a, b) => a - b);
  return steps[steps.length >> 1];
}

/** Sensors that rise together, as meters do, are no counters. */
function hasCompanion(column: Profile, others: readonly Profile[]): boolean {
  const step = usualStep(column);
  return others.some(
    (other) => other !== column && usualStep(other) / step > 0.5 && usualStep(other) / step < 2,
  );
}

/** Of columns of numbers, those that count rows, packets or uptime, and those on a logger's own state. */
export function findNonReadings(numeric: readonly Profile[]): {
  counters: Profile[];
  housekeeping: Profile[];
} {
  const isNamed = (column: Profile): boolean =>
    COUNTER_NAME.test(column.name) ||
    /^#$|[\s_.-]id$/i.test(column.heading) ||
    (LIKELY_COUNTER_NAME.test(column.name) && isCounting(column));
  const rest = numeric.filter((column) => !isNamed(column));
  const counting = rest.filter((column) => column.cells.length >= MIN_ROWS && isCounting(column));
  const steady = rest.filter((column) => column.cells.length > 0 && !counting.includes(column));
  const unnamed =
    steady.length > 1 && steady.length >= counting.length
      ? counting.filter((column) => !hasCompanion(column, steady))
      : [];
  const counters = numeric.filter((column) => isNamed(column) || unnamed.includes(column));
  const housekeeping = rest.filter(({ name }) => HOUSEKEEPING_NAME.test(name));
  const others = numeric.filter((column) => column.cells.length > 0 && !counters.includes(column));
  if (others.length === 0) return { counters: [], housekeeping: [] };
  return {
    counters,
    housekeeping: others.every((column) => housekeeping.includes(column)) ? [] : housekeeping,
  };
}
