import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { commonState, dealStateVectors, shareAutomaton, shareMachine, Swarm } from './index.js';
import { seeded } from './seeded.fixture.js';

const tableOf = (states, symbols, entry) =>
  Object.fromEntries(
    states.map((state) => [state, Object.fromEntries(symbols.map((symbol) => [symbol, entry()]))]),
  );

it('an automaton keeps its state while every member is replaced, many times over', () => {
  const random = createRandom(1);
  const states = [...'abcd'];
  const transitions = tableOf(states, ['0', '1'], () => states[random.int(4)]);
  const swarm = new Swarm({ members: 3, threshold: 1, ...seeded() });
  const shared = shareAutomaton(swarm, 'lock', transitions, 'a');
  for (let [step, state] = [0, 'a']; step < 60; step++) {
    const symbol = String(random.int(2));
    shared.step(symbol);
    state = transitions[state][symbol];
    swarm.join([step + 4]);
    swarm.leave([step + 1]);
    expect(shared.reveal()).toBe(state);
  }
});

it('a machine does what a plain one does, and its traffic is the same for every program', () => {
  const traffics = [1, 2, 3].map((seed) => {
    const [random, traffic] = [createRandom(seed), []];
    const pick = (items) => items[random.int(items.length)];
    const rules = tableOf([...'pq'], [...'xyz'], () => ({
      write: pick('xyz'),
      move: pick(['left', 'right', 'right', 'stay']),
      next: pick('pq'),
    }));
    const intercept = (message) => (
      traffic.push([message.from, message.to, message.values.length]),
      message
    );
    const tape = Array.from({ length: 4 }, () => pick('xyz'));
    const shared = shareMachine(
      new Swarm({ members: 3, threshold: 1, intercept, ...seeded(seed) }),
      'm',
      rules,
      'p',
      tape,
    );
    for (let [step, state, head] = [0, 'p', 0]; step < 20; step++) {
      shared.step();
      const { write, move, next } = rules[state][tape[head]];
      [tape[head], state, head] = [write, next, (head + { left: 3, stay: 0, right: 1 }[move]) % 4];
      expect(shared.reveal()).toEqual({
        state,
        tape: [...tape.slice(head), ...tape.slice(0, head)],
      });
    }
    return String(traffic);
  });
  expect(new Set(traffics).size).toBe(1);
});

it('state vectors follow the input without a message, and one alone does not tell the state', () => {
  const random = createRandom(2);
  const states = Array.from({ length: 40 }, (_, at) => `s${at}`);
  const transitions = Object.fromEntries(
    states.map((state, at) => [
      state,
      { turn: states[(at + 1) % 40], fold: states[(2 * at) % 40] },
    ]),
  );
  const vectors = dealStateVectors(transitions, 's7', { members: 15, size: 3, ...seeded() });
  for (let [step, state] = [0, 's7']; step < 30; step++) {
    const symbol = random.int(5) === 0 ? 'fold' : 'turn';
    for (const vector of vectors) vector.step(symbol);
    state = transitions[state][symbol];
    expect([commonState(vectors), vectors[0].states.length]).toEqual([state, 3]);
  }
  expect(() => commonState(vectors.slice(0, 1))).toThrow('too few');
});

it('names the entry that a table lacks, and a state that it does not have', () => {
  const swarm = new Swarm({ members: 3, threshold: 1 });
  expect(() => shareAutomaton(swarm, 'a', { on: { x: 'on' }, off: {} }, 'on')).toThrow(
    'state "off": has no entry for "x"',
  );
  expect(() => shareAutomaton(swarm, 'a', { on: { x: 'of' } }, 'on')).toThrow(
    'state "of": is not one of "on"',
  );
});
