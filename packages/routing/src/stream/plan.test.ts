import { loadSolver } from '@motewise/solver';
import { expect, test } from 'vitest';
import { solvePacking } from '../flow/packing-flow.js';
import { serviceOf } from '../flow/paths.js';
import { checkStreams, controlFlow, planStreams, simulateStreams } from '../index.js';
import { circle, line, scatter } from '../sites.fixture.js';
import { conflictRows } from './flows.js';
import { disturbs, prepare } from './instance.js';

test.each([undefined, 'peeling', 'greedy', 'shortest-bottleneck'])(
  '%s plans are valid and deliver their rates',
  async (algorithm) => {
    for (const problem of [circle(8), scatter(9, 700, 3, 1)]) {
      const plan = await planStreams(problem, { algorithm, effort: 0.05 });
      expect(checkStreams(problem, plan)).toEqual({ valid: true, faults: [] });
      expect(plan.minRatio).toBeGreaterThan(0);
      expect(plan.minRatio).toBeLessThanOrEqual(plan.upperBound + 1e-9);
      const run = simulateStreams(problem, plan);
      expect(run.failedExchanges).toBe(0);
      run.streams.forEach(({ throughputMbps }, at) =>
        expect(throughputMbps / plan.ratesMbps[at]).toBeCloseTo(1, 1),
      );
    }
  },
);

test('the flow equals that of the whole program, with a variable for each stream, link and channel', async () => {
  const instance = prepare(scatter(6, 600, 2, 3));
  const { links, requests, ids } = instance;
  const columns = requests.flatMap((_, request) =>
    links.flatMap((_, link) => [0, 1, 2].map((channel) => ({ request, link, channel }))),
  );
  const variables = [...Array(columns.length + 1).keys()];
  const touch = (a, b) => [a.from, a.to].some((node) => node === b.from || node === b.to);
  const conflicts = links.flatMap((row, at) =>
    [0, 1, 2].map((own) => {
      const counts = ({ link, channel }) =>
        channel === own ? disturbs(instance, link, at) : touch(row, links[link]);
      return {
        variables,
        coefficients: [
          ...columns.map((column) => Number(counts(column)) / links[column.link].packets),
          0,
        ],
        upper: 1,
      };
    }),
  );
  const sign = ({ from, to }, node) => Number(from === node) - Number(to === node);
  const balances = requests.flatMap((ends, own) =>
    ids.map((_, node) => {
      const flows = columns.map(({ request, link }) =>
        request === own ? sign(links[link], node) : 0,
      );
      return {
        variables,
        coefficients: [...flows, -sign(ends, node) * ends.demand],
        lower: 0,
        upper: 0,
      };
    }),
  );
  const solver = await loadSolver();
  const whole = solver.solve({
    sense: 'maximize',
    variables: [...columns.map(() => ({})), { cost: 1 }],
    rows: [...conflicts, ...balances],
  });
  const { paths, bound } = solvePacking(solver, instance, conflictRows(instance), 'max-min');
  expect(serviceOf(instance, paths).minRatio).toBeCloseTo(whole.objective, 5);
  expect(bound).toBeCloseTo(whole.objective, 5);
});

test('path peeling delays packets less than the greedy scheduler', async () => {
  const delayOf = async (algorithm) =>
    simulateStreams(circle(6), await planStreams(circle(6), { algorithm })).streams[0].meanDelayMs;
  expect(await delayOf('peeling')).toBeLessThan((await delayOf('greedy')) / 2);
});

test('flow control stops the encoder when a hop fails, where queues otherwise grow', async () => {
  const problem = line(3, 300);
  const plan = await planStreams(problem);
  const moved = { ...problem, nodes: problem.nodes.with(2, { id: '2', x: 2000, y: 0 }) };
  expect(simulateStreams(moved, plan).queued.at(-1)).toBe(0);
  expect(simulateStreams(moved, plan, { flowControl: false }).queued.at(-1)).toBeGreaterThan(1000);
  expect(controlFlow({ offered: [30, 10], possible: [50], requested: [20] })).toEqual({
    rate: 20,
    requests: [15, 5],
  });
});

test('the checker and the simulation both notice links that share a channel too closely', async () => {
  const problem = {
    nodes: line(4, 50).nodes,
    requests: [
      { from: '0', to: '1', demand: 14 },
      { from: '2', to: '3', demand: 14 },
    ],
  };
  const plan = await planStreams(problem);
  expect(plan.optimal).toBe(true);
  const crowded = { ...plan, cells: plan.cells.map((cell) => ({ ...cell, channel: 0 })) };
  expect(checkStreams(problem, crowded).faults[0]).toContain('has an SINR of');
  expect(simulateStreams(problem, crowded, { flowControl: false }).failedExchanges).toBeGreaterThan(
    0,
  );
  expect(checkStreams(problem, { ...plan, cells: [] }).faults[0]).toContain('carries more than');
  expect(() => simulateStreams(problem, { ...plan, links: [] })).toThrow(
    'plan: cell 0 lies outside',
  );
});

test.each([undefined, 'peeling', 'greedy'])(
  '%s names a stream without a path',
  async (algorithm) => {
    expect(await planStreams(line(2, 5000), { algorithm })).toMatchObject({
      unroutable: [0],
      ratesMbps: [0],
      cells: [],
    });
  },
);
