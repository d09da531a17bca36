import { createRandom } from '@motewise/core';
import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { localize } from '../localize.js';
import { errorsOf, score } from '../sites.fixture.js';
import { fitRegression } from './kriging.js';

const isBent = ({ warnings }) => warnings.some((warning) => warning.includes('was bent'));

/** A hall of 60 × 12 m, in which signals fade as if each x were `seenX` of it. One node in 7 is an anchor. */
function hall(seenX) {
  const random = createRandom(3);
  const points = Array.from({ length: 80 }, (_, at) => ({
    id: `${at}`,
    x: 3 * (at >> 2),
    y: 4 * (at % 4),
  }));
  const links = points.flatMap((a, at) =>
    points.slice(0, at).flatMap((b) => {
      const rssiDbm =
        -40 - 30 * Math.log10(Math.hypot(seenX(a.x) - seenX(b.x), a.y - b.y)) + random.normal();
      return rssiDbm > -78 ? { from: a.id, to: b.id, rssiDbm } : [];
    }),
  );
  const nodes = points.map((point, at) => (at % 7 === 0 ? point : { id: point.id }));
  return {
    network: createNetwork({ nodes, links }),
    truth: new Map(points.map((point) => [point.id, point])),
  };
}

test('a map is bent onto its anchors where some stretches of a hall fade faster', () => {
  const site = hall((x) => x + 7 * Math.sin(x / 8));
  const found = localize(site.network, { effort: 0.3 });
  const { rmsM, coverage } = score(errorsOf(site, found));
  expect(isBent(found)).toBe(true);
  expect(rmsM).toBeLessThan(2.5);
  expect(coverage).toBeGreaterThan(0.9);
});

test('a sound map is left alone, even with one misplaced anchor', () => {
  const { network } = hall((x) => x);
  const nodes = network.nodes.with(35, { id: '35', x: 50, y: 0 });
  for (const each of [network, { ...network, nodes }])
    expect(isBent(localize(each, { effort: 0.3 }))).toBe(false);
});

test('the regression follows a smooth bend, and is less sure far from its points', () => {
  const inputs = Array.from({ length: 12 }, (_, at) => [5 * at]);
  const regression = fitRegression(
    inputs,
    inputs.map(([x]) => [x, x ** 2 / 100]),
  );
  expect(regression([22]).output).toEqual([expect.closeTo(22, 0), expect.closeTo(4.84, 1)]);
  expect(regression([120]).variance).toBeGreaterThan(100 * regression([22]).variance);
});
