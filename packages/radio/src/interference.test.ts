import { expect, test } from 'vitest';
import { createNetwork } from './create-network.js';
import { isClear, sinrDb } from './interference.js';
import { findLink, indexLinks } from './link-index.js';

const [receiver, sender, weak, alsoWeak, unknown, far] = [0, 1, 2, 3, 4, 5];
const index = indexLinks(
  createNetwork({
    nodes: [...'012345'].map((id) => ({ id })),
    links: [
      { from: '1', to: '0', rssiDbm: -60 },
      { from: '2', to: '0', rssiDbm: -70, pdr: 0 },
      { from: '3', to: '0', rssiDbm: -70 },
      { from: '4', to: '0' },
      { from: '0', to: '5', rssiDbm: -50 },
    ],
  }),
);
const link = findLink(index, sender, receiver);

test('in the protocol model any sender that is heard spoils a reception', () => {
  expect(isClear(index, link, [sender, far])).toBe(true);
  expect(isClear(index, link, [weak])).toBe(false);
  expect(isClear(index, link, [receiver])).toBe(false);
});

test('interference and noise add up as powers: two equal ones cost 3 dB', () => {
  expect(sinrDb(index, link, [sender, far])).toBe(Infinity);
  expect(sinrDb(index, link, [sender, weak])).toBeCloseTo(10, 9);
  expect(sinrDb(index, link, [weak, alsoWeak])).toBeCloseTo(6.9897, 4);
  expect(sinrDb(index, link, [weak], -70)).toBeCloseTo(6.9897, 4);
});

test('a node that is sending receives nothing', () => {
  expect(sinrDb(index, link, [receiver])).toBe(-Infinity);
});

test('where either RSSI is unknown, only silence is safe', () => {
  const unmeasured = findLink(index, unknown, receiver);
  expect(sinrDb(index, link, [unknown])).toBe(-Infinity);
  expect(sinrDb(index, unmeasured, [weak])).toBe(-Infinity);
  expect(sinrDb(index, unmeasured, [far])).toBe(Infinity);
});
