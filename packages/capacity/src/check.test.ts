import { expect, test } from 'vitest';
import { affectances, checkCapacity, shortestSchedule } from './index.js';

// c is loud at b, but a is not heard at d.
const problem = {
  nodes: [...'abcd'].map((id) => ({ id })),
  links: [
    { from: 'a', to: 'b' },
    { from: 'c', to: 'd' },
  ],
  measured: [
    { from: 'a', to: 'b', rssiDbm: -60 },
    { from: 'c', to: 'd', rssiDbm: -60 },
    { from: 'c', to: 'b', rssiDbm: -63 },
  ],
  noiseDbm: -Infinity,
};

test('interference runs from the sender of one link to the receiver of the other', () => {
  expect(affectances(problem, [0, 1])).toEqual([expect.closeTo(10 ** 0.3), 0]);
});

test.each([
  [{ slots: [[0, 1]] }, 'in slot 0, "a" → "b" has an SINR of 3.00 dB'],
  [{ slots: [[0, 0], [1]] }, 'slot 0 uses node "a" twice'],
  [{ slots: [[0]] }, 'link 1 has no slot'],
  [{ slots: [[0], [1], [2]] }, 'slot 2 holds an unknown link'],
  [{ slots: [[0]], unusable: [1] }, 'a link that is called unusable works alone'],
  [
    { links: problem.links.map((link) => ({ ...link, powerDbm: 9 })) },
    'the links or their powers are not those of the problem',
  ],
])('finds the fault in %j', (change, fault) => {
  expect(checkCapacity(problem, { ...shortestSchedule(problem), ...change }).faults).toContain(
    fault,
  );
});
