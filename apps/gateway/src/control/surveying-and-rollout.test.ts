import { checkPlan } from '@motewise/planner';
import { generateSite } from '@motewise/radio';
import { Simulation } from '@motewise/sim';
import { scratchFolder } from '@motewise/test-support';
import { connectNode } from '@motewise/uplink';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  eventually,
  freePort,
  hello,
  networkOf,
  openClient,
  openGateway,
  openSite,
  runTo,
  startMosquitto,
  status,
} from '../gateway.fixture.js';

const diamond = networkOf(['ab', 'ac', 'bd', 'cd'], 0.9);

/** A site whose nodes are joined to the broker, and parted from it, one at a time. */
function openWiredSite(network, url) {
  const links = new Map();
  const simulation = new Simulation(network, {
    sink: 'a',
    sense: () => [],
    send: (id, message) => links.get(id)?.send(message) ?? false,
  });
  onTestFinished(() => Promise.all([...links.values()].map((link) => link.close())));
  return {
    simulation,
    run: async (slots) => simulation.run(slots),
    plug(ids) {
      for (const id of ids) {
        links.set(
          id,
          connectNode({
            url,
            id,
            address: simulation.addresses.get(id),
            onDownlink: (message) => simulation.nodes.get(id).handle(message),
          }),
        );
      }
    },
    unplug: (id) => links.get(id).close(),
  };
}

const versions = ({ simulation }) =>
  [...simulation.nodes.values()].map((node) => node.status.activeVersion);

it('measures a site from its reports, and runs it on a plan that suits the true links', async () => {
  const network = generateSite({ nodes: 16, spacingM: 16 });
  const gateway = await openGateway({ expectedNodes: 16, surveyRounds: 256 });
  const site = openSite(network, gateway.mqttUrl);
  await runTo('running', gateway, site);

  const truth = new Map(network.links.map((link) => [`${link.from}>${link.to}`, link.pdr]));
  for (const { from, to, pdr } of gateway.links())
    expect(Math.abs(pdr - truth.get(`${from}>${to}`))).toBeLessThan(0.12);
  const { faults, timelyDelivery } = checkPlan(gateway.plan(), network);
  expect(faults.filter(({ rule }) => ![4, 5].includes(Number(rule)))).toEqual([]);
  expect(timelyDelivery).toBeGreaterThanOrEqual(0.999);

  const { collisions } = site.simulation.counts;
  await site.run(100 * gateway.plan().periodSlots);
  await site.drained();
  expect(site.simulation.counts.collisions).toBe(collisions);
  expect(site.arrived.size).toBeGreaterThan(1480);
  expect(gateway.status().storedReadings).toBe(site.arrived.size);
});

it('passes commands to the nodes, and a broadcast over the air', async () => {
  const gateway = await openGateway({ expectedNodes: 4 });
  const site = openSite(diamond, gateway.mqttUrl);
  await runTo('running', gateway, site);
  expect(await gateway.setSamplePeriod(1_000_000)).toEqual([]);
  const id = await gateway.broadcast(Buffer.from('hi'));
  const before = site.arrived.size;
  await site.run(2000);
  await gateway.until(() => gateway.nodes().every(({ broadcast }) => broadcast === id));
  expect(site.arrived.size - before).toBeLessThan(10);
  await expect(gateway.broadcast(Buffer.alloc(33))).rejects.toThrow('more than 32 bytes');
});

it('says so when no node can reach the sink', async () => {
  const gateway = await openGateway({ expectedNodes: 2 });
  await runTo('stranded', gateway, openSite(networkOf(['ab'], 0.05), gateway.mqttUrl));
  expect(gateway.plan()).toBeUndefined();
});

describe('after a restart', () => {
  it.each(['surveying', 'proposed', 'armed', 'running'])(
    'while %s, it goes on and loses nothing',
    async (phase) => {
      const options = { data: scratchFolder(), mqttPort: await freePort(), expectedNodes: 4 };
      const first = await openGateway({
        ...options,
        approval: phase === 'proposed' ? 'manual' : 'automatic',
      });
      const site = openSite(diamond, first.mqttUrl);
      await runTo(phase, first, site);
      await site.run(300);
      await first.close();
      await site.run(phase === 'running' ? 3000 : 10);

      const second = await openGateway(options);
      await runTo('running', second, site);
      await site.run(1000);
      await site.drained();
      expect([second.plan().version, ...versions(site)]).toEqual([1, 1, 1, 1, 1]);
      expect(second.status().storedReadings).toBe(site.arrived.size);
    },
  );

  it('of the whole site, with its clock and plans gone, it plans again', async () => {
    const gateway = await openGateway({ expectedNodes: 4 });
    const before = openSite(diamond, gateway.mqttUrl);
    await runTo('running', gateway, before);
    await before.close();
    const site = openSite(diamond, gateway.mqttUrl, {
      identify: (id) => ({ address: ' abcd'.indexOf(id), memory: { boot: 1 } }),
    });
    await runTo('armed', gateway, site);
    await runTo('running', gateway, site);
    expect(versions(site)).toEqual([2, 2, 2, 2]);
  });

  it('with an empty store, its plan replaces the one that the nodes hold', async () => {
    const options = { mqttPort: await freePort(), expectedNodes: 4 };
    const first = await openGateway(options);
    const site = openSite(diamond, first.mqttUrl);
    await runTo('running', first, site);
    await first.close();
    await runTo('running', await openGateway(options), site);
    expect(versions(site)).toEqual([2, 2, 2, 2]);
  });
});

describe('when the nodes change', () => {
  it('it starts without a node that does not confirm, and brings it in later', async () => {
    const gateway = await openGateway({ expectedNodes: 4, approval: 'manual', patienceMs: 1500 });
    const site = openWiredSite(diamond, gateway.mqttUrl);
    site.plug('abcd');
    await runTo('proposed', gateway, site);
    await site.unplug('d');
    await gateway.approve();
    await runTo('running', gateway, site);
    expect(versions(site)).toEqual([1, 1, 1, 0]);

    site.plug('d');
    await eventually(() => site.simulation.nodes.get('d').status.stagedVersion === 1);
    await site.run(1);
    expect(versions(site)).toEqual([1, 1, 1, 1]);
  });

  it('it plans around a node that is gone', async () => {
    const gateway = await openGateway({ expectedNodes: 4, absentMs: 0, settleMs: 2000 });
    const site = openWiredSite(diamond, gateway.mqttUrl);
    site.plug('abcd');
    await runTo('running', gateway, site);
    const parentOfD = () => gateway.nodes().find(({ id }) => id === 'd').parent;
    const gone = parentOfD();
    await site.unplug(gone);
    await runTo('armed', gateway, site);
    await runTo('running', gateway, site);
    expect(parentOfD()).toBe(gone === 'b' ? 'c' : 'b');
  });

  it('it measures a newcomer from its beacons, and takes it into the plan', async () => {
    const gateway = await openGateway({ expectedNodes: 3 });
    const site = openWiredSite(diamond, gateway.mqttUrl);
    site.plug('abc');
    await runTo('running', gateway, site);
    site.plug('d');
    await gateway.until(() => gateway.status().online === 4);
    await site.run(5000);
    await runTo('armed', gateway, site);
    await runTo('running', gateway, site);
    expect(versions(site)).toEqual([2, 2, 2, 2]);
  });
});

it('abandons a plan that a node refuses, and names the node', async () => {
  const gateway = await openGateway({ expectedNodes: 4, approval: 'manual' });
  const site = openWiredSite(diamond, gateway.mqttUrl);
  site.plug('abcd');
  await runTo('proposed', gateway, site);
  await site.unplug('d');
  const client = await openClient(gateway.mqttUrl);
  client.send('d', hello('d', 4));
  await gateway.until(() => gateway.nodes()[3].firmware === 'test');
  await gateway.approve();
  const { request } = await eventually(() =>
    client.received.find(({ kind, address }) => kind === 'config' && address === 4),
  );
  client.send('d', { kind: 'receipt', address: 4, request, status, refusal: 1 });
  expect(await gateway.until(() => gateway.status().problem)).toBe(
    'plan 1 was abandoned: node "d" refused it as too large',
  );
  expect(client.received.filter(({ kind }) => kind === 'activate')).toEqual([]);
});

it('works through Mosquitto, and loses nothing when that is killed', async (context) => {
  const port = await freePort();
  const broker = `mqtt://127.0.0.1:${port}`;
  const kill = startMosquitto(context, port);
  const gateway = await openGateway({ broker, expectedNodes: 4 });
  const site = openSite(diamond, broker);
  await runTo('running', gateway, site);
  site.simulation.run(2000);
  await kill();
  await gateway.until(() => !gateway.status().healthy);
  await site.run(2000);
  startMosquitto(context, port);
  await site.drained();
  expect(site.arrived.size).toBeGreaterThan(500);
  expect(gateway.status()).toMatchObject({ healthy: true, storedReadings: site.arrived.size });
});
