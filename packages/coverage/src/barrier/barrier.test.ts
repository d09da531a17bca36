import fc from 'fast-check';
import { expect, it } from 'vitest';
import { barrierResilience, barrierThickness, checkBreach, stripBarriers } from '../index.js';

const named = (shapes) => shapes.map((shape, id) => ({ ...shape, id: `${id}` }));
const beam = (x1, y1, x2, y2) => ({ from: { x: x1, y: y1 }, to: { x: x2, y: y2 } });
const square = (half) => [
  beam(-half, -half, half, -half),
  beam(half, -half, half, half),
  beam(half, half, -half, half),
  beam(-half, half, -half, -half),
];
const INSIDE = { x: 0, y: 0 };

// On a grid, so that shapes touch, coincide and end on each other.
const coordinate = fc.integer({ min: -3, max: 3 });
const anyShape = fc.oneof(
  fc.record({ x: coordinate, y: coordinate, radius: fc.constantFrom(0.5, 1, 1.5, 2) }),
  fc.tuple(coordinate, coordinate, coordinate, coordinate).map((ends) => beam(...ends)),
);
const ringed = fc
  .tuple(
    fc.subarray([...square(1), ...square(2), ...square(2)], { minLength: 7 }),
    fc.array(anyShape, { maxLength: 5 }),
  )
  .map((parts) => named(parts.flat()));

function* subsets(items, size, from = 0) {
  if (size === 0) yield [];
  else
    for (let at = from; at < items.length; at++)
      for (const rest of subsets(items, size - 1, at + 1)) yield [items[at], ...rest];
}

it('no smaller set opens a way, as the thickness finds by other means, and the path is unseen', async () => {
  await fc.assert(
    fc.asyncProperty(
      ringed,
      fc.constantFrom({ x: 9, y: 0 }, { x: 1.5, y: 0.25 }, INSIDE),
      async (sensors, target) => {
        const result = await barrierResilience(sensors, INSIDE, target);
        expect([result.optimal, checkBreach(sensors, result).faults]).toEqual([true, []]);
        expect([result.path[0], result.path.at(-1)]).toEqual([INSIDE, target]);
        expect(barrierThickness(sensors, INSIDE, target)).toBeGreaterThanOrEqual(result.resilience);
        if (result.resilience === 0 || result.resilience > 3) return;
        for (const off of subsets(sensors, result.resilience - 1)) {
          expect(
            barrierThickness(
              sensors.filter((sensor) => !off.includes(sensor)),
              INSIDE,
              target,
            ),
          ).toBeGreaterThan(0);
        }
      },
    ),
    { numRuns: 100 },
  );
});

it('a beam that must be crossed twice counts twice for thickness, and once for resilience', async () => {
  const walls = [
    beam(-1, 0, -1, -2),
    beam(-1, -2, 1, -2),
    beam(1, -2, 1, 0),
    beam(3, 0, 3, -2),
    beam(3, -2, 5, -2),
    beam(5, -2, 5, 0),
  ];
  const sensors = named([beam(-1, 0, 5, 0), ...walls, ...walls, ...walls]);
  const [start, target] = [
    { x: 0, y: -1 },
    { x: 4, y: -1 },
  ];
  expect(barrierThickness(sensors, start, target)).toBe(2);
  expect(await barrierResilience(sensors, start, target)).toMatchObject({
    resilience: 1,
    sensors: ['0'],
  });
  expect(checkBreach(sensors, { sensors: ['0'], path: [start, target] }).faults).toHaveLength(6);
});

it('disks that just touch close a ring, and a narrow gap opens it', async () => {
  const ring = (radius) =>
    named(
      [
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ].map(([x, y]) => ({ x, y, radius })),
    );
  const target = { x: 7, y: 3 };
  expect((await barrierResilience(ring(1), INSIDE, target)).resilience).toBe(1);
  const open = await barrierResilience(ring(0.99999), INSIDE, target);
  expect([open.resilience, checkBreach(ring(0.99999), open).valid]).toEqual([0, true]);
});

it("a strip's k is the resilience across it, once its ends are walled", async () => {
  const disk = fc.record({ x: fc.nat(6), y: fc.nat(3), radius: fc.constantFrom(1, 1.5, 2) });
  const pen = [beam(0, 20, 0, -20), beam(0, -20, 6, -20), beam(6, -20, 6, 20)];
  await fc.assert(
    fc.asyncProperty(fc.array(disk, { minLength: 4, maxLength: 9 }), async (disks) => {
      const { k, barriers, cut } = stripBarriers(named(disks), { length: 6, width: 3 });
      const walled = named([...disks, ...Array(6).fill(pen).flat()]);
      expect((await barrierResilience(walled, { x: 3, y: -9 }, { x: 3, y: 9 })).resilience).toBe(k);
      expect([barriers.length, cut.length, new Set(barriers.flat()).size]).toEqual([
        k,
        k,
        barriers.flat().length,
      ]);
      expect(
        stripBarriers(
          named(disks).filter(({ id }) => !cut.includes(id)),
          { length: 6, width: 3 },
        ).k,
      ).toBe(0);
    }),
    { numRuns: 40 },
  );
});

it('names a sensor that is off the strip, or has no radius', () => {
  expect(() => stripBarriers(named([{ x: 7, y: 0, radius: 1 }]), { length: 6, width: 3 })).toThrow(
    'sensor "0": is off the strip',
  );
  expect(() => barrierThickness(named([{ x: 7, y: 0 }]), INSIDE, INSIDE)).toThrow(
    'sensor "0": radius',
  );
});
