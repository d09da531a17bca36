import { generateSite } from '@motewise/radio';
import { expect, it } from 'vitest';
import { Simulation } from '../index.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function averagingSite(network) {
  const values = new Map(network.nodes.slice(1).map(({ id }) => [id, 15 + (Number(id) % 7)]));
  const simulation = new Simulation(network, {
    sink: '0',
    send: () => true,
    sense: (id) => [
      { quantity: 2, value: 99 },
      { quantity: 1, value: values.get(id) },
    ],
  });
  const follow = (id, quantity) =>
    simulation.nodes.get(id).handle({ kind: 'averaging', address: 0, request: 1, quantity });
  for (const id of simulation.nodes.keys()) follow(id, 1);
  const worstError = () =>
    Math.max(
      ...['0', ...values.keys()].map((id) =>
        Math.abs(simulation.nodes.get(id).status.average.estimate - mean([...values.values()])),
      ),
    );
  return { simulation, values, follow, worstError };
}

it('follows the average over lossy links, through a change, a loss of state and a node that leaves', () => {
  const { simulation, values, follow, worstError } = averagingSite(
    generateSite({ nodes: 9, spacingM: 16 }),
  );
  const changes = [
    () => {},
    () => values.set('3', 80),
    () => [0, 1].forEach((quantity) => follow('4', quantity)),
    () => (follow('3', 0), values.delete('3')),
  ];
  for (const change of changes) {
    change();
    simulation.run(150_000);
    expect(worstError()).toBeLessThan(0.01);
  }
});

it('gives nothing to a neighbor that does not hear it', () => {
  const pairs = ['01', '10', '12', '21', '23', '32', '31'];
  const links = pairs.map(([from, to]) => ({ from, to, pdr: 1 }));
  const { simulation, worstError } = averagingSite({
    nodes: [...'0123'].map((id) => ({ id })),
    links,
  });
  simulation.run(40_000);
  expect(worstError()).toBeLessThan(1e-6);
});
