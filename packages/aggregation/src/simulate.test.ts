import { describe, expect, it } from 'vitest';
import { createGraph, paperScenario, simulateAveraging } from './index.js';

const run = (name, algorithm, more) =>
  simulateAveraging((seed) => paperScenario(name, { seed }), { algorithm, runs: 5, ...more });
const at = (points, step) => points.find((point) => point.step === step);

describe("the paper's scenarios", () => {
  it.each(['limosense', 'push-sum'])(
    '%s: the error falls by about 1 − 1/2n a step',
    (algorithm) => {
      const points = run('static', algorithm);
      const rate =
        Math.log(at(points, 0).meanSquareError / at(points, 2000).meanSquareError) / 2000;
      expect(200 * rate).toBeCloseTo(1, 0.5);
    },
  );

  it('creeping values: LiMoSense keeps nine nodes in ten accurate, and Push-Sum none', () => {
    expect(at(run('creeping', 'limosense'), 9000).inaccurateShare).toBeLessThan(0.1);
    expect(at(run('creeping', 'push-sum'), 9000).inaccurateShare).toBe(1);
  });

  it('a step: LiMoSense follows at once, and Push-Sum after its restart', () => {
    const [live, restarting] = [run('step', 'limosense'), run('step', 'push-sum')];
    expect(at(live, 4900).average - at(live, 0).average).toBeCloseTo(1, 9);
    expect(at(live, 4900).meanSquareError).toBeLessThan(0.01);
    expect(at(restarting, 4900).meanSquareError).toBeCloseTo(1, 3);
    expect(at(restarting, 9900).meanSquareError).toBeLessThan(1e-6);
  });

  it('failures: LiMoSense forgets a dead node, even under loss', () => {
    const points = run('failure', 'limosense', { loss: 0.05, runs: 2 });
    expect(at(points, 10_000).average).not.toBe(at(points, 0).average);
    expect(at(points, 10_000).meanSquareError).toBeLessThan(1e-3);
  });
});

it('averages each part of a split network on its own, and both once they are linked', () => {
  const graph = createGraph(['a', 'b', 'c'], [['a', 'b']]);
  const events = [{ step: 500, kind: 'link', ids: ['b', 'c'] }];
  const points = simulateAveraging({ graph, values: [1, 3, 8], steps: 1000, events });
  expect(at(points, 500).estimate).toBeCloseTo(2, 9);
  expect(at(points, 1000).estimate).toBeCloseTo(4, 9);
});

it.each(['static', 'creeping', 'step', 'failure'])('runs %s on a lone node', (name) => {
  const points = simulateAveraging(paperScenario(name, { graph: createGraph(['a'], []) }));
  expect(points.at(-1).meanSquareError).toBe(0);
});

it.each([
  [{ values: [1] }, 'values: must be one for each node'],
  [{ values: [1, NaN] }, 'value of node "b"'],
  [{ events: [{ step: 3, kind: 'fail', id: 'x' }] }, 'event at step 3: names "x"'],
])('refuses %j', (change, message) => {
  const scenario = { graph: createGraph(['a', 'b'], []), values: [1, 2], steps: 5, ...change };
  expect(() => simulateAveraging(scenario)).toThrow(message);
});
