import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createNetwork, type NetworkInput } from './create-network.js';

const inLine = (...xs: number[]) => xs.map((x, at) => ({ id: 'abcd'[at], x, y: 0 }));
const linksOf = (input: NetworkInput) =>
  createNetwork(input).links.map(({ from, to, pdr }) => `${from}>${to}:${pdr}`);

test('links alone define their nodes', () => {
  const { nodes } = createNetwork({ links: [{ from: '007', to: '__proto__' }] });
  expect(nodes).toEqual([{ id: '007' }, { id: '__proto__' }]);
});

test.each([
  [{ pdr: 0, rssiDbm: -40 }, 0],
  [{ channelPdr: [1, 1, 1, 1, ...Array(12).fill(0)], rssiDbm: -40 }, 0.25],
  [{ rssiDbm: -90 }, 0.5],
  [{}, 1],
])('the ratio is the one given, else by channel, else by RSSI, else 1: case %#', (link, pdr) => {
  expect(linksOf({ links: [{ from: 'a', to: 'b', ...link }] })).toEqual([`a>b:${pdr}`]);
});

test('ranges give the links that comparing all pairs gives, both bounds included', () => {
  const site = fc.array(
    fc.record({ x: fc.nat(8), y: fc.nat(8), rangeM: fc.option(fc.nat(5), { nil: undefined }) }),
  );
  fc.assert(
    fc.property(site, (points) => {
      const nodes = points.map((point, at) => ({ id: String(at), ...point }));
      const expected = nodes.flatMap((a) =>
        nodes.flatMap((b) => {
          const squared = (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
          if (a === b || squared > 25) return [];
          return `${a.id}>${b.id}:${Number(squared <= (a.rangeM ?? 3) ** 2)}`;
        }),
      );
      expect(linksOf({ nodes, rangeM: 3, interferenceRangeM: 5 })).toEqual(expected);
    }),
  );
});

test('the interference range defaults to the range, and no range gives no links', () => {
  expect(linksOf({ nodes: inLine(0, 1, 3), rangeM: 1 })).toEqual(['a>b:1', 'b>a:1']);
  expect(linksOf({ nodes: inLine(0, 1, 3) })).toEqual([]);
});

test('ranges add links only for nodes that were not measured', () => {
  const links = [{ from: 'a', to: 'b', pdr: 0.25 }];
  expect(linksOf({ nodes: inLine(0, 1, 2), links, rangeM: 1 })).toEqual([
    'a>b:0.25',
    'b>c:1',
    'c>b:1',
  ]);
});

const ab = { from: 'a', to: 'b' };

test.each<[string, NetworkInput]>([
  ['node "a": duplicate id', { nodes: [{ id: 'a' }, { id: 'a' }] }],
  ['node "a": x and y must be given together', { nodes: [{ id: 'a', x: 1 }] }],
  ['node "a": x must be a finite number', { nodes: inLine(NaN) }],
  ['node "a": interferenceRangeM must', { nodes: [{ id: 'a', rangeM: 2, interferenceRangeM: 1 }] }],
  ['node "a": has an interference range but no range', { nodes: inLine(0), interferenceRangeM: 1 }],
  ['interference range: must', { rangeM: 2, interferenceRangeM: 1 }],
  ['link "a" → "b": pdr must', { links: [{ ...ab, pdr: 95 }] }],
  ['link "a" → "b": rssiDbm must', { links: [{ ...ab, rssiDbm: NaN }] }],
  ['link "a" → "b": channelPdr must hold 16', { links: [{ ...ab, channelPdr: [1] }] }],
  ['link "a" → "b": duplicate link', { links: [ab, ab] }],
  ['link "a" → "a": joins a node to itself', { links: [{ from: 'a', to: 'a' }] }],
])('bad input is refused with: %s', (message, input) => {
  expect(() => createNetwork(input)).toThrow(message);
});

test.each([
  [{ periodMs: 999 }, 'periodMs must be a finite number, at least 1000, at most 86400000'],
  [{ deadlineMs: 0 }, 'deadlineMs must be a finite number, above 0'],
  [{ batteryMah: -1 }, 'batteryMah must be a finite number, above 0'],
  [{ power: 'Mains' }, 'power must be mains or battery'],
  [{ relay: 'no' }, 'relay must be true or false'],
])('a node with %j is refused', (fields, message) => {
  expect(() => createNetwork({ nodes: [{ id: 'a', ...fields }] })).toThrow(`node "a": ${message}`);
});
