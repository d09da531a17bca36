// Simulated sites in which only the sink has a link to the broker.
import { setTimeout } from 'node:timers/promises';
import { readNetwork } from '@motewise/formats';
import { needDataset, scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { eventually, freePort, networkOf, openGateway, openSite } from '../gateway.fixture.js';

const LADDER = networkOf(['ab', 'ac', 'bd', 'cd', 'de', 'ef'], 0.9);
const MAX_SLOTS = 300_000;

async function openMesh(network, siteOptions = {}, { dead = [] } = {}) {
  const settings = {
    data: scratchFolder(),
    mqttPort: await freePort(),
    expectedNodes: network.nodes.length - dead.length,
    maxMessagesPerSecond: 1_000_000,
  };
  const mesh = { gateway: await openGateway(settings), taken: 0, isSensing: false };
  const sense = () => (mesh.isSensing && ++mesh.taken ? [{ quantity: 1, value: 20 }] : undefined);
  const site = openSite(network, mesh.gateway.mqttUrl, { wiring: 'mesh', sense, ...siteOptions });
  for (const id of dead) site.kill(id);
  const nodes = () => mesh.gateway.nodes();

  async function runUntil(condition) {
    while (!condition()) {
      expect(site.simulation.slot).toBeLessThan(MAX_SLOTS);
      const isThinking = ['planning', 'staging'].includes(mesh.gateway.status().phase);
      if (site.isBusy() || !isThinking) await site.run(20);
      await setTimeout(1);
    }
  }
  const runFrames = (frames) => site.run(frames * mesh.gateway.plan().periodSlots);
  return Object.assign(mesh, {
    site,
    runUntil,
    runFrames,
    onlineIds: () =>
      nodes()
        .flatMap(({ id, online }) => (online ? id : []))
        .join(''),
    async complete(command) {
      let isDone = false;
      void command.finally(() => (isDone = true));
      await runUntil(() => isDone);
      return command;
    },
    runToPlan: (version = 1) =>
      runUntil(
        () =>
          mesh.gateway.plan()?.version >= version &&
          nodes().every(
            ({ online, planVersion }) => !online || planVersion === mesh.gateway.plan().version,
          ),
      ),
    async restartGateway() {
      await mesh.gateway.close();
      mesh.gateway = await openGateway(settings);
    },
    async expectDelivery(frames) {
      mesh.isSensing = true;
      await runFrames(frames);
      mesh.isSensing = false;
      await runFrames(20);
      await site.drained();
      expect(mesh.taken).toBeGreaterThanOrEqual(frames * (mesh.gateway.plan().nodes.length - 1));
      expect(mesh.gateway.status().storedReadings).toBe(mesh.taken);
    },
  });
}

it.each([['mesh'], [['d']]])(
  'plans a site wired as %j, and again after a second survey',
  async (wiring) => {
    const mesh = await openMesh(LADDER, { wiring });
    await mesh.runToPlan();
    expect(mesh.gateway.links()).toHaveLength(LADDER.links.length);
    mesh.gateway.resurvey();
    await mesh.runToPlan(2);
    expect(mesh.gateway.plan().nodes).toHaveLength(6);
    await mesh.expectDelivery(50);
  },
);

it('serves a newcomer, and notices a node that is gone and that it is back', async () => {
  const mesh = await openMesh(LADDER, {}, { dead: ['f'] });
  await mesh.runToPlan();
  mesh.site.revive('f');
  await mesh.runToPlan(2);
  expect(mesh.gateway.node('f')).toMatchObject({ parent: 'e', boot: 2 });
  await mesh.expectDelivery(20);

  mesh.isSensing = true;
  await mesh.runFrames(3);
  mesh.site.kill('f');
  await mesh.runUntil(() => mesh.onlineIds() === 'abcde');
  mesh.site.revive('f');
  await mesh.runUntil(() => mesh.onlineIds() === 'abcdef');
  expect(mesh.gateway.node('f').boot).toBe(3);
});

it('knows the nodes again after its own restart, with no slot run', async () => {
  const mesh = await openMesh(LADDER);
  await mesh.runToPlan();
  await mesh.restartGateway();
  await eventually(() => mesh.onlineIds() === 'abcdef');
  expect(await mesh.complete(mesh.gateway.setSamplePeriod(0))).toEqual([]);
  expect(mesh.gateway.plan().version).toBe(1);
});

it('takes all for offline with the sink, whose new host finds them long before their heartbeats', async () => {
  const mesh = await openMesh(LADDER);
  await mesh.runToPlan();
  mesh.site.kill('a');
  await eventually(() => mesh.onlineIds() === '');
  mesh.site.revive('a');
  await eventually(() => mesh.onlineIds() === 'a');
  const { slot } = mesh.site.simulation;
  await mesh.runUntil(() => mesh.onlineIds() === 'abcdef');
  expect(mesh.site.simulation.slot - slot).toBeLessThan(3000);
  await mesh.expectDelivery(20);
});

it('plans the 6TiSCH trace, and requests to all nodes make no reading late', async (context) => {
  const network = await readNetwork([needDataset(context, 'k7/6tisch-grenoble.k7.gz')]);
  const delays = [];
  const onReading = (reading, slot) => delays.push(slot - reading.slot);
  const mesh = await openMesh(network, { sink: '0', onReading });
  await mesh.runToPlan();
  mesh.isSensing = true;
  expect(await mesh.complete(mesh.gateway.setSamplePeriod(1))).toEqual([]);
  await mesh.expectDelivery(50);
  const { nodes, periodSlots } = mesh.gateway.plan();
  expect(nodes).toHaveLength(50);
  expect(delays.filter((slots) => slots >= 2 * periodSlots).length / delays.length).toBeLessThan(
    0.001,
  );
});
