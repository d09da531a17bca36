import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { measuredLevels, minimizeInterference } from './index.js';

const bothWays = (from, to, rssiDbm?) => [
  { from, to, rssiDbm, pdr: 1 },
  { from: to, to: from, rssiDbm, pdr: 1 },
];

test('lowers each node as far as its links allow, and not one whose link has no RSSI', () => {
  const links = [
    ...bothWays('a', 'b', -61),
    ...bothWays('b', 'c', -72),
    ...bothWays('a', 'c', -88),
    ...bothWays('c', 'd'),
  ];
  const found = minimizeInterference(measuredLevels(createNetwork({ links })));
  expect(found.settings).toEqual({ a: -18, b: -6, c: 0, d: 0 });
  expect(found.totalInterference).toBe(1 + 2 + 3 + 1);
});

test('a strong link that is no neighbor link only disturbs', () => {
  const network = createNetwork({ links: [{ from: 'a', to: 'b', rssiDbm: -50 }] });
  expect(measuredLevels(network, { powersDbm: [-10] }).radios[0].levels).toEqual([
    { setting: -10, reaches: [], disturbs: ['b'] },
    { setting: 0, reaches: [], disturbs: [] },
  ]);
});
