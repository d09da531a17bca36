import { expect, test } from 'vitest';
import { localize } from './localize.js';
import { errorsOf, generate, score } from './sites.fixture.js';

test('places a site with holes although a tenth of the ranges are meters too long', () => {
  const site = generate({ shape: 'holes' });
  const { medianM, p95M } = score(errorsOf(site, localize(site.network)));
  expect(medianM).toBeLessThan(0.15);
  expect(p95M).toBeLessThan(0.5);
});
