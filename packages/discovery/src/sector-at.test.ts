import { expect, test } from 'vitest';
import { sectorAt } from './index.js';

const sectorsOf = (rotation, sectors, start, length) =>
  Array.from({ length }, (_, step) => sectorAt(rotation, sectors, start + step)).join('');

test('a delay holds each sector, and the turn comes after it', () => {
  expect(sectorsOf({ kind: 'delay', delay: 2 }, 3, 0, 8)).toBe('00112200');
});

test('a coin chooses fairly between sweeping and dwelling', () => {
  const rounds = Array.from({ length: 1000 }, (_, round) =>
    sectorsOf({ kind: 'coin', seed: 7, mostSectors: 3 }, 3, 9 * round, 9),
  );
  expect(new Set(rounds)).toEqual(new Set(['012012012', '000111222']));
  expect(Math.abs(rounds.filter((round) => round === '000111222').length - 500)).toBeLessThan(50);
});

test('mixed coins run both mechanisms for every pair of counts, in order, again and again', () => {
  const rotation = { kind: 'mixed-coin', seed: 7, mostSectors: 5, repeats: 3 };
  const counts = [1, 2, 3, 4, 5];
  let start = 0;
  for (const stops of [...counts, ...counts]) {
    for (const dwell of counts.flatMap((count) => [count, count, count])) {
      const steps = [...Array(stops * dwell).keys()];
      const mechanisms = [1, dwell].map((delay) =>
        steps.map((step) => Math.floor(step / delay) % 4).join(''),
      );
      expect(mechanisms).toContain(sectorsOf(rotation, 4, start, steps.length));
      start += steps.length;
    }
  }
});
