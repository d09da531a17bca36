import { checkCapacity, greedyFeasibleSet } from '@motewise/capacity';
import { loadSolver } from '@motewise/solver';
import { expect, test } from 'vitest';
import { bucketRouting, checkRouting, routeRequests } from '../index.js';
import { line, scatter } from '../sites.fixture.js';

const VALID = { valid: true, faults: [] };

/** The optimum over every feasible set, listed by the checker, with a flow on every link. */
async function optimum({ nodes, requests, objective }) {
  const pairs = nodes.flatMap((a) =>
    nodes.filter((b) => a !== b).map((b) => ({ from: a.id, to: b.id })),
  );
  const { unusable } = greedyFeasibleSet({ nodes, links: pairs, maxPowerDbm: -1 });
  const links = pairs.filter((_, at) => !unusable.includes(at));
  const answer = greedyFeasibleSet({ nodes, links });
  const sets = [[]];
  for (const link of links.keys()) {
    for (const set of [...sets]) {
      if (checkCapacity({ nodes, links }, { ...answer, chosen: [...set, link] }).valid)
        sets.push([...set, link]);
    }
  }
  const variables = [];
  const add = (variable = {}) => variables.push(variable) - 1;
  const row = (terms, bounds) => ({
    variables: terms.map(([at]) => at),
    coefficients: terms.map(([, value]) => value),
    ...bounds,
  });
  const times = sets.map(() => add());
  const flows = requests.map(() => links.map(() => add()));
  const rates = requests.map(() => add({ upper: 1, cost: Number(objective === 'total') }));
  const least = add({ cost: Number(objective === 'max-min') });
  const sign = ({ from, to }, id) => Number(from === id) - Number(to === id);
  const rows = [
    { variables: times, upper: 1 },
    ...rates.map((rate) =>
      row(
        [
          [rate, 1],
          [least, -1],
        ],
        { lower: 0 },
      ),
    ),
    ...links.map((_, at) =>
      row(
        [
          ...flows.map((flow) => [flow[at], 1]),
          ...sets.map((set, index) => [times[index], -Number(set.includes(at))]),
        ],
        { upper: 0 },
      ),
    ),
    ...requests.flatMap((request, index) =>
      nodes.map(({ id }) =>
        row(
          [
            ...links.map((link, at) => [flows[index][at], sign(link, id)]),
            [rates[index], -sign(request, id)],
          ],
          { lower: 0, upper: 0 },
        ),
      ),
    ),
  ];
  return (await loadSolver()).solve({ sense: 'maximize', variables, rows }).objective;
}

test.each([1, 2, 3, 4, 5, 6])('meets the optimum over all feasible sets, seed %i', async (seed) => {
  const problem = { ...scatter(9, 100, 3, seed), objective: seed % 2 ? 'total' : 'max-min' };
  const [best, found, papers] = [
    await optimum(problem),
    await routeRequests(problem),
    await bucketRouting(problem),
  ];
  const key = seed % 2 ? 'total' : 'minRatio';
  expect(found[key]).toBeGreaterThan(0.99 * best);
  expect(found.upperBound).toBeCloseTo(best, 4);
  expect(papers[key]).toBeGreaterThan(0);
  expect(papers.upperBound).toBeGreaterThanOrEqual(best - 1e-9);
  expect((await routeRequests(problem, { effort: 0.001 })).upperBound).toBeGreaterThanOrEqual(
    best - 1e-9,
  );
});

test.each(['given', 'linear', 'limited'])(
  'every slot is feasible under %s powers',
  async (power) => {
    for (const seed of [1, 2]) {
      const problem = { ...scatter(20, 130, 5, seed), power, bidirectional: seed === 2 };
      const compact = await bucketRouting(problem, { maxPeriodSlots: 2000 });
      const found = await routeRequests(problem, { effort: 0.02 });
      for (const routing of [await bucketRouting(problem), compact, found])
        expect(checkRouting(problem, routing)).toEqual(VALID);
      expect(compact.periodSlots).toBeLessThanOrEqual(2000);
      expect(found.minRatio).toBeGreaterThan(compact.minRatio);
    }
  },
);

test('a relay forwards half a packet a slot, and a request without a path is named', async () => {
  const { nodes, requests } = line(3, 40);
  const problem = {
    nodes: [...nodes, { id: 'far', x: 900, y: 0 }],
    requests: [{ from: '0', to: 'far' }, ...requests],
  };
  expect(await routeRequests(problem)).toMatchObject({
    rates: [0, 0.5],
    periodSlots: 2,
    unroutable: [0],
    optimal: true,
  });
  for (const route of [routeRequests, bucketRouting]) {
    const none = { ...problem, requests: problem.requests.slice(0, 1) };
    expect(await route(none)).toMatchObject({ total: 0, slots: [], unroutable: [0] });
    const slight = { nodes, requests: [{ ...requests[0], demand: 1e-4 }], objective: 'total' };
    expect((await route(slight)).total).toBeCloseTo(1e-4, 8);
  }
  await expect(routeRequests({ nodes, requests: [{ from: '0', to: 'x' }] })).rejects.toThrow(
    'request "0" → "x": unknown node "x"',
  );
});

test.each([
  [{ slots: [{ links: [0, 1], repeat: 2 }] }, 'uses node "1" twice'],
  [{ slots: [{ links: [0], repeat: 2 }] }, 'carries more than its slots hold'],
  [{ paths: [{ request: 0, links: [1], flow: 0.5 }] }, 'does not join'],
  [{ periodSlots: 1 }, 'do not make up a period'],
  [{ total: 1 }, 'overstated'],
])('the checker finds the fault in %j', async (change, fault) => {
  const problem = line(3, 40);
  expect(
    checkRouting(problem, { ...(await routeRequests(problem)), ...change }).faults.join(),
  ).toContain(fault);
});

test('the checker finds a request that gets more than it asked for', async () => {
  const problem = line(3, 40);
  const requests = problem.requests.map((request) => ({ ...request, demand: 0.1 }));
  expect(checkRouting({ ...problem, requests }, await routeRequests(problem)).faults).toEqual([
    expect.stringContaining('gets more than its demand'),
  ]);
});
