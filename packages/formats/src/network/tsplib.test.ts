import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const tsp = (type: string, count: number, rows: string) =>
  `NAME: t\nDIMENSION : ${count}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${rows}`;

test('positions are read under any spacing, with or without EOF', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer(), fc.integer()), { minLength: 1 }),
      fc.constantFrom(' ', '\t', '   '),
      fc.constantFrom('', '\nEOF\n', '\r\nDEMAND_SECTION\r\n1 0'),
      async (points, gap, end) => {
        const rows = points.map(([x, y], at) => ['', at + 1, x.toExponential(), y].join(gap));
        const { nodes } = await read(tsp('EUC_2D', points.length, rows.join('\n') + end));
        expect(nodes).toEqual(points.map(([x, y], at) => ({ id: String(at + 1), x, y })));
      },
    ),
    { seed: 1, numRuns: 40 },
  ));

test('GEO positions are degrees and minutes', async () => {
  const [{ lat, lon }] = (await read(tsp('GEO', 1, '1 38.30 -20.45'))).nodes;
  expect([lat, lon]).toEqual([expect.closeTo(38.5), expect.closeTo(-20.75)]);
});

test('a truncated file is refused', async () => {
  expect(await faultOf(tsp('EUC_2D', 2, '1 0 0'))).toContain('DIMENSION of 2, but places 1');
});
