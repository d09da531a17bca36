import { createGraph } from '@motewise/graph';
import { expect, it } from 'vitest';
import { toModel } from '../model/model.js';
import { captureByFormula, randomProblem, seeds } from '../problems.fixture.js';
import { captureProbability, Evaluator } from './capture.js';

it("matches the paper's formula, and so does the gain of each further sensor", () => {
  for (const seed of seeds(100)) {
    const problem = randomProblem(seed, 'general', { most: 14, evaders: 1 });
    const [evader] = problem.evaders;
    const model = toModel(problem);
    const sites = seeds(seed % 3);
    const exact = (some) =>
      evader.weight * captureByFormula(evader, (from) => some.includes(model.ids.indexOf(from)));
    const { captured, gains } = new Evaluator(model).evaluate(sites);
    expect(captured).toBeCloseTo(exact(sites), 9);
    gains.forEach((gain, site) => expect(captured + gain).toBeCloseTo(exact([...sites, site]), 9));
  }
});

const pathOf = (count) =>
  createGraph(
    seeds(count).map(String),
    seeds(count - 1).map((at) => [String(at), String(at + 1)]),
  );

it("gives the gambler's ruin on a path of 20,000 nodes", () => {
  const problem = { graph: pathOf(20_001), evaders: [{ start: '5000', target: '0', wander: 1 }] };
  expect(captureProbability(problem, { nodes: ['20000'] }).captured).toBeCloseTo(0.25, 10);
  expect(captureProbability(problem, { nodes: ['0'] }).captured).toBe(0);
});

it('stays exact for an evader that takes 10^90 steps to arrive', () => {
  const moves = Object.fromEntries(
    seeds(100).map((at) => [at + 1, at < 99 ? { [at]: 0.1, [at + 2]: 0.9 } : { 99: 1 }]),
  );
  const model = toModel({ evaders: [{ start: '1', target: '0', moves }] });
  expect(new Evaluator(model).evaluate([]).gains[model.ids.indexOf('100')]).toBeCloseTo(8 / 9, 12);
});

it('splits a walker evenly over its next hops, and watches an edge one way', () => {
  const graph = createGraph(
    ['s', '__proto__', '007', 't'],
    [
      ['s', '__proto__'],
      ['s', '007'],
      ['007', 't'],
      ['__proto__', 't'],
    ],
  );
  const problem = { graph, evaders: [{ start: 's', target: 't' }, { target: 't' }] };
  expect(captureProbability(problem, { nodes: ['__proto__'] }).probabilities).toEqual([0.5, 0.5]);
  const onEdge = (edge) =>
    captureProbability({ ...problem, sensorsOn: 'edges' }, { edges: [edge] }).probabilities[0];
  expect([onEdge(['s', '007']), onEdge(['007', 's'])]).toEqual([0.5, 0]);
});

it.each([
  [
    { id: 'x', start: 'a', target: 't', moves: { a: { t: 0.5, a: 0.4 } } },
    'evader "x": moves from "a": is not stochastic: the probabilities sum to 0.9',
  ],
  [{ start: 'a', target: 't', moves: { a: { t: 1.5, b: -0.5 } } }, 'moves from "a": "t": must be'],
  [
    { start: { a: 0.5 }, target: 't', moves: { a: { t: 1 } } },
    'evader 1: start: is not stochastic',
  ],
  [
    { start: 'a', target: 't', moves: { a: { t: 0.5, b: 0.5 } } },
    'can be at "b", from where no moves lead to its target',
  ],
  [{ start: 'a', target: 't', moves: { a: { a: 1 } } }, 'can be at "a"'],
  [{ route: ['a', 'b', 'a', 't'] }, 'passes "a" twice'],
  [{ route: [true, 'b'] }, 'must be an id'],
  [{ route: ['a', 'b'], wieght: 2 }, 'has "wieght"; our name for that is weight'],
  [{ route: ['a', 'b'], weight: -1 }, 'weight: must be'],
  [{ start: 'a', target: 't' }, 'needs a route, moves, or a network'],
  [{ route: ['a', 'b'], weight: null }, 'weight: must be'],
  [null, 'evaders[0]: must be an object'],
  [{ route: 'ab' }, 'evaders[0]: route: must be a list'],
  [{ route: ['a', 'b'], mine: 1 }, 'has the field "mine"'],
])('refuses %j', (evader, message) => {
  expect(() => captureProbability({ evaders: [evader] }, {})).toThrow(message);
});
