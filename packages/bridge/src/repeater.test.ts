import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Repeater } from './repeater.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** 96 bytes take 100 ms at 9,600 baud. */
function start(options = {}) {
  const [startMs, writes, onSilence] = [performance.now(), [], vi.fn()];
  const write = () => writes.push(performance.now() - startMs);
  const defaults = { frameBytes: 96, baudRate: 9600, patienceMs: 5000 };
  return {
    repeater: new Repeater({ ...defaults, write, onSilence, ...options }),
    writes,
    onSilence,
  };
}

function talk(repeater, durationMs) {
  for (let ms = 0; ms < durationMs; ms += 10) {
    repeater.heard(true);
    vi.advanceTimersByTime(10);
  }
}

it('counts its wait from when the command has left the wire', () => {
  const { writes } = start({ frameBytes: 960 });
  vi.advanceTimersByTime(2000);
  expect(writes).toEqual([0, 1150]);
});

it('repeats early after a damaged answer, but not on top of the last copy', () => {
  const { repeater, writes } = start();
  repeater.heard(false);
  repeater.hurry();
  vi.advanceTimersByTime(200);
  expect(writes).toEqual([0, 100]);
});

it('sends nothing while the board is still answering', () => {
  const { repeater, writes } = start();
  repeater.hurry();
  talk(repeater, 400);
  expect(writes).toEqual([0]);
  vi.advanceTimersByTime(30);
  expect(writes).toEqual([0, 410]);
});

it('still repeats to a board that prints without pause, and gives up in the end', () => {
  const { repeater, writes, onSilence } = start({ baudRate: 115_200 });
  talk(repeater, 6000);
  expect(writes.length).toBeGreaterThan(3);
  expect(onSilence).toHaveBeenCalledOnce();
});
