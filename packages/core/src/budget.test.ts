import { afterEach, expect, test, vi } from 'vitest';
import { createBudget, sliceBudget, type Budget } from './budget.js';

function turnsUntilSpent(budget: Budget, cost: number) {
  let turns = 1;
  while (budget.spend(cost)) turns++;
  return turns;
}

afterEach(() => vi.useRealTimers());

test.each([
  [1, 1000],
  [0.1, 100],
  [3, 3000],
  [0, 1],
])('an effort of %d allows exactly its share of the steps', (effort, turns) => {
  const budget = createBudget({ effort }, 100_000);
  expect(turnsUntilSpent(budget, 100)).toBe(turns);
  expect(budget.fraction()).toBe(1);
  expect(budget.spend(0)).toBe(false);
});

test('a time limit replaces the step count', () => {
  vi.useFakeTimers();
  const budget = createBudget({ timeLimitMs: 1000 }, 10);
  expect(budget.spend(1e9)).toBe(true);
  vi.advanceTimersByTime(250);
  expect(budget.fraction()).toBe(0.25);
  vi.advanceTimersByTime(750);
  expect(budget.spend(1e9)).toBe(false);
});

test('progress rises, names its stage, and comes at most a hundred times', () => {
  const onProgress = vi.fn();
  const budget = createBudget({ onProgress }, 1e8);
  while (budget.spend(1000, 'tabu'));
  const fractions = onProgress.mock.calls.map(([{ fraction }]) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.length).toBeGreaterThan(90);
  expect(fractions.length).toBeLessThanOrEqual(100);
  expect(onProgress.mock.lastCall?.[0].stage).toBe('tabu');
});

test('a slice ends at its own limit or at that of the whole, whichever comes first', () => {
  const whole = createBudget({}, 100);
  expect(turnsUntilSpent(sliceBudget(whole, 70, 'first'), 1)).toBe(70);
  expect(turnsUntilSpent(sliceBudget(whole, 70, 'second'), 1)).toBe(30);
});

test('a negative effort or time limit is refused', () => {
  expect(() => createBudget({ effort: -1 }, 1)).toThrow(/^effort: /);
  expect(() => createBudget({ timeLimitMs: -1 }, 1)).toThrow(/^timeLimitMs: /);
});

test('an aborted signal ends a budget of steps or of time', () => {
  for (const timeLimitMs of [undefined, 1e9]) {
    const controller = new AbortController();
    const budget = createBudget({ timeLimitMs, signal: controller.signal }, 1e12);
    expect(budget.spend(1e6)).toBe(true);
    controller.abort();
    expect([budget.spend(1e6), budget.fraction()]).toEqual([false, 1]);
  }
});
