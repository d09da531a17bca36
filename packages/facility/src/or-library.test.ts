import { readFileSync } from 'node:fs';
import { readOrLibrary } from '@motewise/formats';
import { needDataset } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { checkPlacement, locateFacilities } from './index.js';

test('proves the published optima of the OR-Library files', async (context) => {
  const [, ...rows] = readFileSync(needDataset(context, 'orlib/optima.csv'), 'utf8')
    .trim()
    .split('\n');
  expect(rows).not.toEqual([]);
  for (const [file, optimum] of rows.map((row) => row.split(','))) {
    const table = await readOrLibrary(needDataset(context, `orlib/${file}`));
    const placement = await locateFacilities(table);
    expect(placement).toMatchObject({ cost: expect.closeTo(Number(optimum), 3), optimal: true });
    expect(checkPlacement(table, placement).valid).toBe(true);
  }
});
