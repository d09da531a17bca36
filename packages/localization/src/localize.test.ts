import { distance } from '@motewise/geometry';
import { createNetwork } from '@motewise/radio';
import { describe, expect, test } from 'vitest';
import { lengths } from './lengths.fixture.js';
import { localize } from './localize.js';
import { errorsOf, generate, score, type Site, type SITE } from './sites.fixture.js';

const trueOf = (truth: Site['truth'], id: string) => truth.get(id) ?? { x: NaN, y: NaN };

function run(options: Partial<typeof SITE>) {
  const site = generate(options);
  const found = localize(site.network);
  return { ...site, found, ...score(errorsOf(site, found)) };
}

describe('ranges', () => {
  test.each(['holes', 'ring'] as const)(
    'a tenth being meters too long does no harm among %s',
    (shape) => {
      const { medianM, p95M, found, network } = run({ shape });
      expect(medianM).toBeLessThan(0.15);
      expect(p95M).toBeLessThan(0.5);
      expect(found.ranging?.noiseM).toBeCloseTo(0.1, 2);
      expect(found.outliers.length / network.links.length).toBeCloseTo(0.1, 1);
    },
  );

  test('exact ones give exact positions, on a site wide enough for the coarse solver', () => {
    expect(run({ nodes: 600, noiseM: 0, longShare: 0 }).p95M).toBeLessThan(1e-6);
  });

  test.each([-0.6, 0.8, 155])('an offset of %d m is fitted', (offsetM) => {
    const { found, medianM } = run({ nodes: 60, anchors: 4, offsetM });
    expect(found.ranging?.offsetM).toBeCloseTo(offsetM, 1);
    expect(medianM).toBeLessThan(0.15);
  });

  test('anchors that span space give heights', () => {
    const { found, medianM } = run({ nodes: 80, anchors: 6, heightM: 20 });
    expect(found.dimensions).toBe(3);
    expect(medianM).toBeLessThan(0.25);
  });

  test('without anchors the shape is found', () => {
    const { found, truth } = run({ nodes: 80, anchors: 0 });
    expect(found.relative).toBe(true);
    const placed = Object.entries(found.positions);
    expect(placed.length).toBeGreaterThan(75);
    const [[firstId, first]] = placed;
    for (const [id, point] of placed) {
      expect(
        Math.abs(distance(first, point) - distance(trueOf(truth, firstId), trueOf(truth, id))),
      ).toBeLessThan(0.5);
    }
  });

  test('the error radius holds the truth about 19 times in 20', () => {
    const errors = Array.from({ length: 20 }, (_, seed) =>
      generate({ seed, nodes: 40, anchors: 6, degree: 16 }),
    ).flatMap((site) => errorsOf(site, localize(site.network)));
    expect(score(errors).coverage).toBeGreaterThan(0.91);
    expect(score(errors).coverage).toBeLessThan(0.985);
  });

  test('a seed fixes the answer', () => {
    const { network } = generate({ nodes: 30, anchors: 4 });
    expect(localize(network, { seed: 5 })).toEqual(localize(network, { seed: 5 }));
  });
});

describe('RSSI', () => {
  test('the path loss is fitted along with the positions', () => {
    const { found, rmsM } = run({ nodes: 40, anchors: 8, degree: 80, shadowingDb: 2 });
    expect(found.pathLoss?.exponent).toBeCloseTo(2.7, 0.5);
    expect(found.pathLoss?.shadowingDb).toBeCloseTo(2, 0.3);
    expect(rmsM).toBeLessThan(1.2);
  });

  test('it places the nodes that have no ranges, beside those that do', () => {
    const site = generate({ nodes: 50, anchors: 5, degree: 30, longShare: 0 });
    const links = site.network.links.map(({ from, to, distanceM = 0 }) =>
      from === 'n20' || to === 'n20'
        ? { from, to, rssiDbm: -40 - 27 * Math.log10(distanceM) }
        : { from, to, distanceM },
    );
    const { positions } = localize(createNetwork({ nodes: site.network.nodes, links }));
    expect(distance(positions.n20, trueOf(site.truth, 'n20'))).toBeLessThan(1);
  });
});

describe('what the readings leave open', () => {
  const anchors = { a: [0, 0], b: [6, 0], c: [0, 8] };
  const heights = (places: { y: number }[]) => places.map(({ y }) => Math.round(y)).sort();

  test('two ranges give both places, one range none', () => {
    const { unlocalized, ambiguous } = localize(lengths('ta5 tb5 tc5 ua5 ub5 va2 xy1', anchors));
    expect(unlocalized).toEqual(['u', 'v', 'x', 'y']);
    expect(heights(ambiguous.u)).toEqual([-4, 4]);
  });

  test('a rigid wing that hangs on two nodes is not guessed', () => {
    const wing = 'pa8 pb10 qa10 qb8 pq6 ra5 rb5 rp5 rq5';
    expect(localize(lengths(`ta5 tb5 tc5 ${wing}`, anchors)).unlocalized).toEqual(['p', 'q', 'r']);
  });

  test('collinear anchors give a warning and both mirror images', () => {
    const network = lengths(`ta5 tb5 tc${Math.hypot(9, 4)}`, {
      ...anchors,
      c: [12, 0],
    });
    const { warnings, ambiguous } = localize(network);
    expect(warnings).toContainEqual(expect.stringContaining('collinear'));
    expect(heights(ambiguous.t)).toEqual([-4, 4]);
  });

  test('two anchors give a shape on request, which is right but for its mirror image', () => {
    const { network, truth } = generate({ nodes: 40, anchors: 2 });
    expect(localize(network).unlocalized).toHaveLength(38);
    const { positions } = localize(network, { relative: true });
    for (const anchor of [trueOf(truth, 'n0'), trueOf(truth, 'n1')]) {
      expect(distance(positions.n9, anchor)).toBeCloseTo(distance(trueOf(truth, 'n9'), anchor), 0);
    }
  });
});

describe('bad input', () => {
  test.each([
    [-5, 'negative'],
    [1e30, 'absurdly long'],
  ])('a range of %d m is left out with a warning', (range, words) => {
    const { positions, warnings } = localize(
      lengths(`ta5 tb5 tc5 td${range}`, { a: [0, 0], b: [6, 0], c: [0, 8], d: [6, 8] }),
    );
    expect(positions.t).toMatchObject({ x: expect.closeTo(3), y: expect.closeTo(4) });
    expect(warnings[0]).toContain(`from "t" to "d" is ${words}`);
  });

  test('a misplaced anchor is named, and does no harm', () => {
    const site = generate({ nodes: 100, anchors: 7 });
    const nodes = site.network.nodes.map((node, at) =>
      at === 0 ? { ...node, x: Number(node.x) + 15 } : node,
    );
    const found = localize({ ...site.network, nodes });
    expect(found.warnings).toContainEqual(expect.stringContaining('anchor "n0" disagrees'));
    expect(score(errorsOf(site, found)).medianM).toBeLessThan(0.15);
  });

  test.each(['', 'ab3', 'ab0 ac0 bc0', 'ab1 bc1 ac9', 'ab-3'])(
    '%j gives finite numbers',
    (text) => {
      for (const { x, y, errorM } of Object.values(localize(lengths(text)).positions)) {
        expect(Number.isFinite(x + y + errorM)).toBe(true);
      }
    },
  );

  test('ranges in the wrong unit give no confident positions', () => {
    const site = generate({ nodes: 40, anchors: 5, longShare: 0 });
    const links = site.network.links.map((link) => ({
      ...link,
      distanceM: Number(link.distanceM) / 0.3048,
    }));
    const errors = errorsOf(site, localize({ ...site.network, links }));
    expect(errors.filter(({ errorM, radiusM }) => errorM > 3 * radiusM)).toEqual([]);
  });

  test('any id will do', () => {
    const network = createNetwork({ nodes: [{ id: '__proto__', x: 1, y: 2 }] });
    expect(Object.keys(localize(network).positions)).toEqual(['__proto__']);
  });

  test('a far-off anchor or a range that is no number is named', () => {
    expect(() => localize(lengths('ab1', { a: [1e200, 0] }))).toThrow('node "a": lies more than');
    const links = [{ from: 'a', to: 'b', pdr: 1, distanceM: NaN }];
    expect(() => localize({ nodes: [{ id: 'a' }, { id: 'b' }], links })).toThrow('link "a" → "b"');
  });
});
