import { createRandom, type Random } from '@motewise/core';
import type { Network } from '@motewise/radio';
import { describe, expect, test } from 'vitest';
import { checkEmbedding } from './check-embedding.js';
import { embed, type EmbedAlgorithm, type EmbedOptions } from './embed.js';
import { apart, lengths, measure } from './lengths.fixture.js';

const cloud = (random: Random, count: number, dimensions: number, grid = 0) =>
  Array.from({ length: count }, () =>
    Array.from({ length: dimensions }, () => (grid ? random.int(grid) : 100 * random.float())),
  );

/** Whether there is an embedding; one that is claimed must pass the checker. */
function fits(network: Network, algorithm: EmbedAlgorithm, options: EmbedOptions = {}) {
  const found = embed(network, algorithm, options);
  if (found.embeddable)
    expect(checkEmbedding(network, found.coordinates, options).faults).toEqual([]);
  return found.embeddable;
}

/** Tries every sign for every node's step from an earlier neighbor. */
function fitsLineByBruteForce({ nodes, links }: Network, distinct: boolean) {
  for (let signs = 0; signs < 2 ** nodes.length; signs++) {
    const at = [0];
    for (const { from, to, distanceM = 0 } of links)
      at[+from] ??= at[+to] + ((signs >> +from) & 1 ? distanceM : -distanceM);
    const isExact = links.every(
      ({ from, to, distanceM }) => Math.abs(at[+from] - at[+to]) === distanceM,
    );
    if (isExact && (!distinct || new Set(at).size === nodes.length)) return true;
  }
  return false;
}

function spoiled(network: Network, random: Random): Network {
  const odd = random.int(2 * network.links.length);
  return {
    ...network,
    links: network.links.map((link, at) =>
      at === odd ? { ...link, distanceM: 1 + random.int(8) } : link,
    ),
  };
}

describe('complete and chordal graphs', () => {
  test.each([1, 2, 3, 7])('points in %i-D fit there and above, but not below', (dimensions) => {
    const network = measure(cloud(createRandom(dimensions), 30, dimensions), () => true);
    expect(fits(network, 'complete', { dimensions })).toBe(true);
    expect(fits(network, 'complete', { dimensions: dimensions + 2 })).toBe(true);
    if (dimensions > 1)
      expect(fits(network, 'complete', { dimensions: dimensions - 1 })).toBe(false);
  });

  test('random chordal graphs fit, with coincident and collinear nodes too', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = createRandom(seed);
      const dimensions = 1 + random.int(4);
      const cliques = [[0]];
      for (let node = 1; node < 25; node++) {
        cliques.push([...cliques[random.int(node)].filter(() => random.float() < 0.9), node]);
      }
      const network = measure(cloud(random, 25, dimensions, seed % 2 ? 3 : 0), (a, b) =>
        cliques[a].includes(b),
      );
      expect(fits(network, 'chordal', { dimensions }), `seed ${seed}`).toBe(true);
    }
  });

  test('rounding does not build up along a strip of 1,000 cliques', () => {
    expect(
      fits(
        measure(cloud(createRandom(), 1000, 2), (a, b) => a - b <= 4),
        'chordal',
      ),
    ).toBe(true);
  });

  test('lengths rounded to millimeters fit under a tolerance', () => {
    const exact = measure(cloud(createRandom(), 20, 2), () => true);
    const links = exact.links.map((link) => ({
      ...link,
      distanceM: Number(link.distanceM?.toFixed(3)),
    }));
    expect(fits({ ...exact, links }, 'complete')).toBe(false);
    expect(fits({ ...exact, links }, 'complete', { toleranceM: 0.01 })).toBe(true);
  });

  test('the reason names the clique', () => {
    expect(embed(lengths('ab1 bc1 ac1 cd1 bd5'), 'chordal')).toMatchObject({
      embeddable: false,
      reason: expect.stringContaining('the clique "b", "c", "d" does not fit in 2-D'),
    });
  });
});

describe('chordal graphs with distinct places', () => {
  /** Each node joins part of an earlier clique, and at least `least` of its nodes. */
  function chordalJoins(random: Random, count: number, least: number) {
    const cliques = [[0]];
    for (let node = 1; node < count; node++) {
      const base = random.shuffle([
        ...cliques[node <= least ? node - 1 : least + random.int(node - least)],
      ]);
      cliques.push([...base.filter((_, at) => at < least || random.float() < 0.2), node]);
    }
    return (a: number, b: number) => cliques[a].includes(b);
  }

  test.each([1, 2])('agree with an exhaustive search in %i-D', (dimensions) => {
    const answers = [0, 0];
    for (let seed = 0; seed < 300; seed++) {
      const random = createRandom(seed);
      const points = cloud(random, 9, dimensions, dimensions === 1 ? 14 : 5);
      const network = measure(points, chordalJoins(random, 9, dimensions));
      const expected =
        dimensions === 1
          ? fitsLineByBruteForce(network, true)
          : fits(network, 'two-tree', { core: network.nodes.map(({ id }) => id) });
      expect(fits(network, 'chordal', { dimensions, distinct: true }), `seed ${seed}`).toBe(
        expected,
      );
      answers[Number(expected)]++;
    }
    expect(Math.min(...answers)).toBeGreaterThan(50);
  });

  test('are found wherever the nodes stood apart, in separate parts too', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = createRandom(seed);
      const dimensions = 1 + random.int(4);
      const spots = new Map(
        cloud(random, 20, dimensions, dimensions > 1 ? 3 : 40).map((spot) => [`${spot}`, spot]),
      );
      const network = measure([...spots.values()], chordalJoins(random, spots.size, seed % 3));
      expect(fits(network, 'chordal', { dimensions, distinct: true }), `seed ${seed}`).toBe(true);
    }
  });

  test('exist for three pages of a book in space, but not in the plane', () => {
    const book = lengths('ab1 ac1 bc1 ad1 bd1 ae1 be1');
    expect(fits(book, 'chordal', { dimensions: 3, distinct: true })).toBe(true);
    expect(embed(book, 'chordal', { distinct: true }).reason).toContain('two nodes in one place');
  });

  test('are found for a star of 2,000 equal links, and refused past the effort', () => {
    const star = measure([[0], ...Array(2000).fill([1])], (_, b) => b === 0);
    expect(fits(star, 'chordal', { distinct: true })).toBe(true);
    expect(() => embed(star, 'chordal', { distinct: true, effort: 1e-4 })).toThrow(
      'too many mirror',
    );
  });
});

test('a cycle fits the plane exactly when no edge is longer than the rest', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = createRandom(seed);
    const sides = Array.from({ length: 3 + random.int(5) }, () => random.int(4) ** 2);
    const text = sides.map((side, at) => `${at}${(at + 1) % sides.length}${side}`).join(' ');
    const total = sides.reduce((sum, side) => sum + side);
    expect(fits(lengths(text), 'cycle', { dimensions: 2 + (seed % 2) }), text).toBe(
      2 * Math.max(...sides) <= total,
    );
  }
});

describe('dominating cores', () => {
  const kinds: [EmbedAlgorithm, (a: number, b: number) => boolean][] = [
    ['connected-dominating-set', (a, b) => b === a >> 1],
    ['connected-vertex-cover', (a, b) => b === a - 1],
    ['dominating-clique', (a, b) => a < 3 || b === a % 3],
    ['join', (a, b) => (a + b) % 2 === 1],
  ];
  test.each(kinds)('%s agrees with brute force on the line', (algorithm, joins) => {
    const answers = new Set<boolean>();
    for (let seed = 0; seed < 150; seed++) {
      const random = createRandom(seed);
      const network = spoiled(
        measure(cloud(random, 8, 1, 16), (a, b) => joins(a, b) || random.float() < 0.1),
        random,
      );
      for (const distinct of [false, true]) {
        const expected = fitsLineByBruteForce(network, distinct);
        expect(fits(network, algorithm, { dimensions: 1, distinct }), `seed ${seed}`).toBe(
          expected,
        );
        answers.add(expected);
      }
    }
    expect(answers.size).toBe(2);
  });

  const planar: [EmbedAlgorithm, (a: number, b: number) => boolean][] = [
    ['two-tree', (a, b) => (a < 7 ? a - b <= 2 : b === a % 7 || b === (a + 3) % 7)],
    ['dominating-clique', (a, b) => a < 4 || b === a % 4 || b === (a + 1) % 4],
    ['join', (a, b) => a % 3 !== b % 3],
  ];
  test.each(planar)(
    '%s finds a planted layout in the plane, and none once a length is off',
    (algorithm, joins) => {
      for (let seed = 0; seed < 20; seed++) {
        const random = createRandom(seed);
        const grid = random.shuffle(
          Array.from({ length: 36 }, (_, at) => [at % 6, Math.floor(at / 6)]),
        );
        const points = seed % 2 ? grid.slice(0, 20) : cloud(random, 20, 2);
        const network = measure(points, (a, b) => joins(a, b) || a === 19 || random.float() < 0.1);
        expect(fits(network, algorithm, { distinct: true }), `seed ${seed}`).toBe(true);
        const links = network.links.map((link) =>
          link.from === '19' && link.to === '18' ? { ...link, distanceM: 1.2345 } : link,
        );
        expect(fits({ ...network, links }, algorithm)).toBe(false);
      }
    },
  );

  test('three leaves at one distance fit the line only by sharing a place', () => {
    const star = lengths('ab1 ac1 ad1');
    expect(fits(star, 'connected-dominating-set')).toBe(true);
    expect(fits(star, 'connected-dominating-set', { distinct: true })).toBe(false);
  });

  test('the core found is the smallest', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = createRandom(seed);
      const network = measure(cloud(random, 10, 1), (a, b) => b === a - 1 || random.float() < 0.12);
      const near = network.nodes.map((_, at) => 1 << at);
      for (const { from, to } of network.links)
        [near[+from], near[+to]] = [near[+from] | (1 << +to), near[+to] | (1 << +from)];
      const around = (set: number) =>
        near.reduce((all, row, at) => ((set >> at) & 1 ? all | row : all), 0);
      const isConnected = (set: number) =>
        near.reduce((part) => around(part) & set, set & -set) === set;
      const sizes = [...Array(1024).keys()]
        .filter((set) => around(set) === 1023 && isConnected(set))
        .map((set) => set.toString(2).replaceAll('0', '').length);
      expect(embed(network, 'connected-dominating-set').core).toHaveLength(Math.min(...sizes));
    }
  });

  test('anchors are a core, and the embedding lands on them', () => {
    const [t, u] = [
      [3, 4],
      [5, -2],
    ];
    const anchors = { a: [0, 0], b: [6, 0], c: [0, 8] };
    const text = `ta5 tb5 ua${apart(u, anchors.a)} uc${apart(u, anchors.c)} tu${apart(t, u)}`;
    const found = embed(lengths(text, anchors), 'dominating-clique', { core: ['a', 'b', 'c'] });
    expect(found).toMatchObject({
      anchored: true,
      positions: { u: { x: expect.closeTo(5), y: expect.closeTo(-2) } },
    });
  });
});

test.each<[string, EmbedAlgorithm, EmbedOptions, string]>([
  ['ab1 bc1', 'complete', {}, 'is not complete: nodes "a", "c" have no distance'],
  ['ab1 bc1 cd1 da1', 'chordal', {}, 'is not chordal'],
  ['ab1 bc1', 'cycle', {}, 'node "a" has 1 neighbors'],
  ['ab1 bc1 ca1 de1 ef1 fd1', 'cycle', {}, 'not one cycle but several'],
  ['ab1 bc1 ca1', 'cycle', { dimensions: 1 }, 'dimensions for cycle'],
  ['ab1 bc1 cd1', 'join', { dimensions: 1 }, 'no spanning complete bipartite'],
  ['ab1 bc1 cd1 de1', 'dominating-clique', { dimensions: 1 }, 'has no dominating clique'],
  ['ab1 bc1 cd1 da1', 'two-tree', {}, 'has no 2-dominating 2-tree'],
  ['ab1 cd1', 'connected-vertex-cover', {}, 'is not connected'],
  ['ab1 bc1 cd1', 'connected-dominating-set', { core: ['b'] }, 'node "d" needs a neighbor'],
  ['ab1 bc1 cd1', 'connected-dominating-set', { core: ['a', 'd'] }, 'core: is not connected'],
  ['ab1', 'join', { core: ['z'] }, 'unknown node "z"'],
  ['ab-1', 'complete', {}, 'distance of link "a" → "b"'],
])('%s is refused by %s with %o', (text, algorithm, options, message) => {
  expect(() => embed(lengths(text), algorithm, options)).toThrow(message);
});

test('a core with too many placements is refused, not searched forever', () => {
  const ring = measure(cloud(createRandom(), 80, 1), (a, b) => a - b === 1);
  const links = [...ring.links, { from: '0', to: '79', pdr: 1, distanceM: 1e5 }];
  expect(() => embed({ ...ring, links }, 'connected-vertex-cover', { effort: 0.001 })).toThrow(
    'too many placements',
  );
});

test('two lengths for one pair are the reason', () => {
  expect(embed(lengths('ab1 ba2'), 'complete')).toMatchObject({
    reason: 'nodes "a", "b" are both 1 m and 2 m apart',
  });
});

test('the checker names wrong lengths, missing nodes and shared places', () => {
  expect(
    checkEmbedding(lengths('ab1 ac1 ad2'), { a: [0], b: [1], c: [1], d: [3] }, { distinct: true })
      .faults,
  ).toEqual(['nodes "a" and "d" are 3 m apart, not 2 m', 'nodes "b" and "c" share a place']);
  expect(checkEmbedding(lengths('ab1'), { a: [0] }).faults[0]).toBe('node "b" has no coordinates');
});
