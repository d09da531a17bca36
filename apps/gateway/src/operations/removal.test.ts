import { scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import {
  hello,
  networkOf,
  openClient,
  openGateway,
  openSite,
  reading,
  runTo,
} from '../gateway.fixture.js';

async function remove(gateway, id) {
  const headers = { 'content-type': 'application/json' };
  const request = { method: 'POST', headers, body: JSON.stringify({ id }) };
  return (await fetch(`${gateway.httpUrl}/api/node/remove`, request)).status;
}

it('hides an offline node, keeps its readings and its address, and takes it back', async () => {
  const data = scratchFolder();
  const first = await openGateway({ data });
  const client = await openClient(first.mqttUrl);
  client.send('a', hello('a', 1));
  client.send('b', hello('b', 2));
  const neighbors = [{ address: 1, sent: 9, received: 9 }];
  client.send('b', { kind: 'report', address: 2, neighbors, finishedSurvey: 0 });
  client.send('a', { kind: 'readings', address: 1, readings: [reading(1, 0)] });
  await first.until(() => first.status().storedReadings && first.links().length);
  expect([await remove(first, 'a'), await remove(first, 'c')]).toEqual([409, 404]);
  client.send('a', { kind: 'goodbye', address: 1, connection: 1 });
  await first.until(() => !first.node('a').online);
  expect([await remove(first, 'a'), await remove(first, 'a')]).toEqual([200, 404]);
  await first.close();

  const second = await openGateway({ data });
  expect(second.nodes().map(({ id }) => id)).toEqual(['b']);
  const readings = await fetch(`${second.httpUrl}/api/readings?node=a`);
  expect(await readings.json()).toMatchObject([{ node: 'a' }]);
  const again = await openClient(second.mqttUrl);
  again.send('c', hello('c', 1));
  again.send('a', hello('a', 1));
  await second.until(() => second.node('a'));
  expect([second.status().dropped.conflict, second.links()]).toEqual([1, []]);
  await second.close();
  expect((await openGateway({ data })).status().nodes).toBe(2);
});

it('keeps a planned site from losing a node or its planner by a slip', async () => {
  const data = scratchFolder();
  const first = await openGateway({ data, expectedNodes: 2 });
  await runTo('running', first, openSite(networkOf(['ab']), first.mqttUrl));
  await first.close();
  const meshtastic = { port: `${data}/tty` };
  await expect(openGateway({ data, meshtastic })).rejects.toThrow('holds a planned site');
  await expect((await openGateway({ data })).removeNode('b')).rejects.toThrow('is in plan 1');
});
