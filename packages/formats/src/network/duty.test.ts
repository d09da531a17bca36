import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';
import { networkText } from '../write/network-text.js';

const TABLE = `id,x,y,period,deadline,power,battery_mah,relay
a,0,0,15min,90,Mains,,yes
b,1,0,1.5 hours,0:02:00,battery,1200,no
c,2,0,,,,,`;
const NODES = [
  { id: 'a', x: 0, y: 0, periodMs: 900_000, deadlineMs: 90_000, power: 'mains', relay: true },
  {
    ...{ id: 'b', x: 1, y: 0, periodMs: 5_400_000, deadlineMs: 120_000 },
    ...{ power: 'battery', batteryMah: 1200, relay: false },
  },
  { id: 'c', x: 2, y: 0 },
];

test('periods, deadlines and supplies are read, and an empty cell leaves its field unset', async () => {
  expect(await read(TABLE)).toStrictEqual({ nodes: NODES, links: [], warnings: [] });
});

test.each(['nodes', 'netjson', 'geojson'])('they survive %s', async (format) => {
  expect((await read(networkText(await read(TABLE), format))).nodes).toEqual(NODES);
});

test('they may come from a table of their own, with the unit in the heading', async () => {
  const { nodes, warnings } = await read(['id,x,y\na,1,2', 'id;Period (min)\na;0,5']);
  expect(nodes).toEqual([{ id: 'a', x: 1, y: 2, periodMs: 30_000 }]);
  expect(warnings).toEqual([]);
});

test('a power column of transmit powers is left out', async () => {
  const { nodes, warnings } = await read('id,x,y,power\na,1,2,-8');
  expect(nodes).toEqual([{ id: 'a', x: 1, y: 2 }]);
  expect(warnings).toEqual(['a: column "power" does not say mains or battery; left out']);
});

test('an end device does not relay', async () => {
  expect((await read('id,role\na,end device')).nodes[0].relay).toBe(false);
});

test.each([
  ['id,period\na,500ms', 'a:2: column "period": must be from 1s to 1d; found "500ms"'],
  ['id,period\na,25h', 'must be from 1s to 1d'],
  ['id,deadline\na,soon', 'a:2: column "deadline": must be a number and ms, s, min, h or d'],
  ['id,power\na,mains\nb,wind', 'a:3: column "power": "wind" is not mains or battery'],
  ['id,battery_mah\na,0', 'a:2: column "battery_mah": must be a finite number, above 0'],
])('a fault is named: %j', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});

test('a supply is not said to be a transmit power', async () => {
  const told = [];
  await read('id,x,y,power,color\na,0,0,mains,red', { onRead: (line) => told.push(line) });
  expect(told).toEqual([expect.stringContaining('y in m, supply from "power"; left out')]);
});
