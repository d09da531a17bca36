import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { combineShares, Member, Swarm } from './index.js';
import { seeded, unevenness } from './seeded.fixture.js';

const sharesIn = (swarm, name) => swarm.members.map((member) => member.sharesOf(name)[0]);

function swarmWith(secret, options) {
  const swarm = new Swarm({ members: 5, threshold: 2, ...seeded(), ...options });
  swarm.input('s', [secret]);
  return swarm;
}

it('computes as plain arithmetic does, through any change of members and threshold', () => {
  const prime = 1_000_003n;
  const changes = fc.array(
    fc.constantFrom('add', 'multiply', 'refresh', 'replace', 'raise', 'lower', 'clone', 'merge'),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(changes, fc.bigInt(0n, prime - 1n), fc.nat(), (steps, value, seed) => {
      let [swarm, expected, last] = [swarmWith(value, { prime, ...seeded(seed) }), value, 5];
      const fresh = (count) => Array.from({ length: count }, () => ++last);
      for (const [at, step] of steps.entries()) {
        if (step === 'add' || step === 'multiply') swarm[step]('s', 's', 's');
        expected = ({ add: 2n * expected, multiply: expected ** 2n }[step] ?? expected) % prime;
        if (step === 'refresh') swarm.refresh();
        if (step === 'replace') swarm.join(fresh(1));
        if (step === 'replace') swarm.leave([swarm.members[0].number]);
        if (step === 'raise' || step === 'lower') swarm.setThreshold(step === 'raise' ? 2 : 1);
        if (step === 'clone') swarm = swarm.clone(fresh(5));
        if (step !== 'merge') continue;
        const other = new Swarm({ members: fresh(3), threshold: at % 3, prime });
        other.input(`other ${at}`, [4n, 5n]);
        swarm.merge(other);
        expect(swarm.reveal(`other ${at}`)).toEqual([4n, 5n]);
      }
      expect(swarm.reveal('s')).toEqual([expected]);
      expect(combineShares(sharesIn(swarm, 's').slice(-swarm.threshold - 1), { prime })).toBe(
        expected,
      );
    }),
    { numRuns: 60 },
  );
});

it('all that one member holds of a secret, and of its square, is uniform over a small field', () => {
  const source = seeded();
  for (const secret of [0n, 2n]) {
    const seen = Array.from({ length: 1500 }, () => {
      let dealt;
      const intercept = (message) => (
        (dealt ??= message.to === 3 ? message.values : undefined),
        message
      );
      const swarm = swarmWith(secret, {
        members: 3,
        threshold: 1,
        prime: 5n,
        intercept,
        ...source,
      });
      swarm.multiply('square', 's', 's');
      // Of its four coefficients, the others fix the last.
      return [
        String(dealt.slice(0, 3)),
        String(['s', 'square'].map((name) => sharesIn(swarm, name)[2].value)),
      ];
    });
    expect(
      unevenness(
        seen.map(([dealt]) => dealt),
        125,
      ),
    ).toBeLessThan(1.5);
    expect(
      unevenness(
        seen.map(([, shares]) => shares),
        25,
      ),
    ).toBeLessThan(2.2);
  }
});

it('a share from before a refresh and one from after give a random number, not the secret', () => {
  const swarm = swarmWith(3n, { members: 3, threshold: 1, prime: 7n });
  const guesses = Array.from({ length: 1400 }, () => {
    const [old] = sharesIn(swarm, 's');
    swarm.refresh();
    return combineShares([old, sharesIn(swarm, 's')[1]], { prime: 7n });
  });
  expect(unevenness(guesses, 7)).toBeLessThan(3.5);
  expect(swarm.reveal('s')).toEqual([3n]);
});

it('after a split both parts know the secret, and their shares do not mix; nor do the old at a higher threshold', () => {
  const swarm = swarmWith(42n, { members: 6 });
  const other = swarm.split([4, 5, 6]);
  expect([swarm.reveal('s'), other.reveal('s')]).toEqual([[42n], [42n]]);
  expect(combineShares([...sharesIn(swarm, 's').slice(1), sharesIn(other, 's')[0]])).not.toBe(42n);

  const raised = swarmWith(42n);
  raised.setThreshold(3);
  expect(
    combineShares(
      sharesIn(raised, 's')
        .slice(2)
        .map((share) => ({ ...share, threshold: 2 })),
    ),
  ).not.toBe(42n);
});

it('a dealing that does not fit together is refused, and the secret stays', () => {
  let isCheating = false;
  const intercept = (message) =>
    isCheating && message.round === 1 && message.from === 2 && message.to === 4
      ? { ...message, values: message.values.with(1, 1n) }
      : message;
  const swarm = swarmWith(42n, { intercept });
  isCheating = true;
  expect(() => swarm.refresh()).toThrow('do not fit together');
  isCheating = false;
  expect(swarm.reveal('s')).toEqual([42n]);
});

it('members take messages in any order and twice, from a dealer outside the swarm', () => {
  const random = createRandom(3);
  const parties = [1, 2, 3, 9].map((number) => new Member(number));
  const group = { members: [1, 2, 3], threshold: 1 };
  function run(operation, taking, input) {
    const tasks = taking.map((member) => () => member.start({ ...group, ...operation }, input));
    while (tasks.length > 0) {
      const [task] = tasks.splice(random.int(tasks.length), 1);
      for (const message of task().flatMap((sent) => [sent, sent]))
        tasks.push(() => parties.find(({ number }) => number === message.to).receive(message));
    }
  }
  run({ id: 1, kind: 'input', name: 'x', dealer: 9 }, parties, [6n, 7n]);
  run(
    { id: 2, kind: 'multiply', results: [{ into: 'y', sums: [[['x', 0, 'x', 1]]] }] },
    parties.slice(0, 3),
  );
  run({ id: 3, kind: 'reveal', name: 'y', to: 9 }, parties);
  expect(parties.map(({ revealed, isBusy }) => [revealed, isBusy])).toEqual([
    ...Array(3).fill([undefined, false]),
    [[42n], false],
  ]);
});

it.each([
  [
    (swarm) => swarm.multiply('p', 's', 's'),
    'too few: multiplying at a threshold of 2 takes 5; found 4',
  ],
  [(swarm) => swarm.leave([1, 2]), 'too few: keeping a threshold of 2 takes 3; found 2'],
  [(swarm) => swarm.split([1, 2, 3]), 'too few'],
  [(swarm) => swarm.setThreshold(4), 'too few'],
  [(swarm) => swarm.join([4]), 'member 4: is listed twice'],
  [(swarm) => swarm.reveal('t'), 'secret "t": is not held'],
])('refuses, and loses nothing: %#', (attempt, message) => {
  const swarm = swarmWith(42n, { members: 4 });
  expect(() => attempt(swarm)).toThrow(message);
  expect([swarm.members.length, swarm.reveal('s')]).toEqual([4, [42n]]);
});
