import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkDiskCover, coverPoints, tilingCover } from '../index.js';
import { anySeed, fewestDisks, named, polar, reaches } from './disks.fixture.js';
import { skylinesOf, tilesOf } from './triangles.js';

function scatter(seed: number, diskCount: number, pointCount: number, side: number) {
  const random = createRandom(seed);
  const draw = () => (seed % 3 ? side * random.float() : random.int(2 * side) / 2);
  const spots = (length) => Array.from({ length }, () => ({ x: draw(), y: draw() }));
  const disks = named(spots(diskCount));
  const points = named(spots(pointCount)).filter((point) =>
    disks.some((disk) => reaches(disk, point)),
  );
  return { disks, points, rangeM: 1 };
}

test('the default agrees with brute force, and the tiling is a cover', async () => {
  await fc.assert(
    fc.asyncProperty(anySeed, fc.nat(14), async (seed, diskCount) => {
      const problem = scatter(seed, diskCount, 40, 4);
      const fewest = fewestDisks(problem.disks, problem.points);
      const [best, tiled] = [await coverPoints(problem), await tilingCover(problem)];
      expect([best.disks.length, best.lowerBound]).toEqual([fewest, fewest]);
      for (const { disks } of [best, tiled])
        expect(checkDiskCover(problem, disks).faults).toEqual([]);
      expect(tiled.lowerBound).toBeLessThanOrEqual(fewest);
    }),
  );
});

test('in one triangle, a point’s disks are a run of each skyline, and rounding stays within 6 times the fewest', async () => {
  await fc.assert(
    fc.asyncProperty(anySeed, async (seed) => {
      const random = createRandom(seed);
      const around = (radius) => {
        const { x, y } = polar(radius, 2 * Math.PI * random.float());
        return { x: x + 0.5, y: y + 0.289 };
      };
      const disks = named(Array.from({ length: 30 }, () => around(1.05 + 0.25 * random.float())));
      const inner = Array.from({ length: 60 }, () => around(0.28 * Math.sqrt(random.float())));
      const points = named([{ x: 0, y: 0 }, ...inner]).filter((point) =>
        disks.some((disk) => reaches(disk, point)),
      );
      const [tile] = tilesOf(points);
      const { skylines } = skylinesOf(
        tile,
        disks,
        [...disks.keys()].filter((disk) => points.some((point) => reaches(disks[disk], point))),
      );
      for (const point of points) {
        const runs = skylines.map((skyline) =>
          skyline.map((disk) => Number(reaches(disks[disk], point))).join(''),
        );
        expect(runs.join(' ')).toContain('1');
        expect(runs.join(' ')).not.toMatch(/10+1/);
      }
      const problem = { disks, points, rangeM: 1 };
      const [tiled, best] = [await tilingCover(problem), await coverPoints(problem)];
      expect(checkDiskCover(problem, tiled.disks).faults).toEqual([]);
      expect(tiled.disks.length).toBeLessThanOrEqual(6 * best.lowerBound);
    }),
    { numRuns: 40 },
  );
});

test('covers 1,000 points with far fewer disks than the tiling', async () => {
  const problem = scatter(1, 500, 1000, 14);
  const best = await coverPoints(problem, { effort: 0.05 });
  expect(checkDiskCover(problem, best.disks).faults).toEqual([]);
  expect(best.disks.length).toBeLessThan((await tilingCover(problem)).disks.length / 2);
  expect(best.disks.length).toBeLessThan(1.12 * best.lowerBound);
});

test('names a point that cannot be covered; the checker names one that is not', async () => {
  const problem = {
    disks: [{ id: 'mast', x: 0, y: 0 }],
    points: [{ id: 'shed', x: 3, y: 4 }],
    rangeM: 4,
  };
  await expect(coverPoints(problem)).rejects.toThrow('point "shed": is out of range of every disk');
  expect(checkDiskCover({ ...problem, rangeM: 5 }, ['pole']).faults).toEqual([
    'disk "pole" is not on offer',
    'point "shed" is not covered',
  ]);
});

test.each([2 ** -20, 2 ** 20])('the covers are the same in a unit of %d m', async (unit) => {
  const scaled = (spots) => spots.map(({ id, x, y }) => ({ id, x: x * unit, y: y * unit }));
  for (let seed = 0; seed < 10; seed++) {
    const plain = scatter(seed, 14, 40, 4);
    const problem = { disks: scaled(plain.disks), points: scaled(plain.points), rangeM: unit };
    for (const cover of [coverPoints, tilingCover])
      expect(await cover(problem)).toEqual(await cover(plain));
  }
});
