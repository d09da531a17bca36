import { packCell } from '@motewise/protocol';
import { Simulation } from './simulation.js';

export function networkOf(pairs, pdr = 1) {
  const nodes = [...new Set(pairs.flatMap((pair) => [...pair]))].sort().map((id) => ({ id }));
  return {
    nodes,
    links: pairs.flatMap(([a, b]) => [
      { from: a, to: b, pdr },
      { from: b, to: a, pdr },
    ]),
  };
}

export function start(network, options = {}) {
  const sent = [];
  const state = { taken: 0, sensing: true, hasRoom: true };
  const simulation = new Simulation(network, {
    sink: network.nodes[0].id,
    send: (id, message) =>
      (state.hasRoom || message.kind !== 'readings') && sent.push({ id, ...message }) > 0,
    sense: () => (state.sensing && ++state.taken ? [] : undefined),
    ...options,
  });
  const tell = (id, request) => {
    simulation.nodes.get(id).handle({ address: 0, request: 1, ...request });
    return sent.at(-1);
  };
  const readings = () =>
    sent.filter(({ kind }) => kind === 'readings').flatMap((message) => message.readings);
  return { simulation, sent, state, tell, readings };
}

/** The line a-b-c, with addresses 1 to 3: c sends in slots 0 to 2, and b in 3 to 8. */
export function linePlan(version, startSlot, shift = 0) {
  const cells = (...slots) => slots.map((slot) => packCell((slot + shift) % 9, 0));
  const config = (parent, transmitCells, receiveCells, beaconPosition, relayFor = []) => ({
    kind: 'config',
    version,
    parent,
    transmitCells,
    receiveCells,
    beaconPosition,
    beaconFrames: 3,
    relayFor,
    clusterHead: 2,
    txPowerDbm: 0,
  });
  const [far, near] = [cells(0, 1, 2), cells(3, 4, 5, 6, 7, 8)];
  return {
    configs: {
      a: config(0, [], near, 0),
      b: config(1, near, far, 1, [1]),
      c: config(2, far, [], 2),
    },
    activate: {
      kind: 'activate',
      version,
      startSlot,
      periodSlots: 11,
      cellSlots: 9,
      beaconSlots: 1,
    },
  };
}

export function rollOut({ tell }, { configs, activate }, ids = 'abc') {
  for (const id of ids) for (const request of [configs[id], activate]) tell(id, request);
}

/**
 * A plan for nodes a, b, c… with addresses from 1. Each pair is a child and its parent, the deepest
 * first, and gets `cellsEach` cells of its own.
 */
export function treePlan(
  pairs,
  { version = 1, startSlot = 0, cellsEach = 8, sharedSlots = 4 } = {},
) {
  const addressOf = (id) => parseInt(id, 36) - 9;
  const ids = [...new Set(pairs.join(''))].sort();
  const cellsWhere = (side, id) =>
    pairs.flatMap((pair, at) =>
      pair[side] === id
        ? Array.from({ length: cellsEach }, (_, cell) => packCell(at * cellsEach + cell, 0))
        : [],
    );
  const configOf = (id, beaconPosition) => ({
    ...linePlan(version, startSlot).configs.a,
    parent: addressOf(pairs.find(([child]) => child === id)?.[1] ?? '9'),
    transmitCells: cellsWhere(0, id),
    receiveCells: cellsWhere(1, id),
    beaconPosition,
    beaconFrames: ids.length,
  });
  const cellSlots = pairs.length * cellsEach;
  return {
    ids,
    configs: Object.fromEntries(ids.map((id, at) => [id, configOf(id, at)])),
    activate: {
      kind: 'activate',
      version,
      startSlot,
      periodSlots: cellSlots + 1 + sharedSlots,
      cellSlots,
      beaconSlots: 1,
    },
  };
}
