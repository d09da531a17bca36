import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import {
  barrierResilience,
  checkBreach,
  checkSchedule,
  greedyLifetime,
  log2RoundRobin,
  longestLifetime,
  roundRobin,
} from './index.js';

it.each([9, 12, 16, 60])('batteries 10^%i apart are never overdrawn', async (orders) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = createRandom(seed);
    const length = 10 ** (random.int(41) - 20);
    const sensors = Array.from({ length: 2 + random.int(13) }, (_, id) => ({
      id: `${id}`,
      x: length * (seed % 2 ? random.float() : random.int(9) / 8),
      battery: 10 ** (orders * (seed % 3 ? random.int(2) : random.float()) - 5),
    }));
    const best = await longestLifetime(sensors, length, { effort: 0.05 });
    expect(checkSchedule(sensors, length, best).faults).toEqual([]);
    if (sensors.length <= 10) expect(best.lifetime / best.upperBound).toBeCloseTo(1, 5);
    for (const algorithm of [roundRobin, log2RoundRobin, greedyLifetime]) {
      const result = algorithm(sensors, length);
      expect(checkSchedule(sensors, length, result).faults).toEqual([]);
      expect(result.lifetime).toBeLessThanOrEqual(best.upperBound * (1 + 1e-9));
    }
  }
});

it('a small battery is not lost in the rounding of a large one', () => {
  const sensors = [
    { id: 'mains', x: 1, battery: 1e18 },
    { id: 'coin cell', x: 3, battery: 3 },
  ];
  expect(roundRobin(sensors, 4, 2).lifetime).toBeCloseTo(3, 9);
});

it.each([2 ** -20, 2 ** 20])('a barrier is as resilient in a unit of %d m', async (unit) => {
  for (let seed = 0; seed < 10; seed++) {
    const solve = async (scale) => {
      const random = createRandom(seed);
      const sensors = Array.from({ length: 40 }, (_, id) => {
        const [angle, far] = [2 * Math.PI * random.float(), scale * (3 + random.float())];
        return {
          id: `${id}`,
          x: far * Math.cos(angle),
          y: far * Math.sin(angle),
          radius: 2 * scale,
        };
      });
      const found = await barrierResilience(sensors, { x: 0, y: 0 }, { x: 9 * scale, y: 0 });
      expect(checkBreach(sensors, found).faults).toEqual([]);
      return [found.resilience, found.lowerBound];
    };
    expect(await solve(unit)).toEqual(await solve(1));
  }
});
