// The rigs share this site. Only the lines are links, so a and b cannot hear each other, nor d and e.
//
//          a       d
//        /   \   /
//   sink       c
//        \   /   \
//          b       e
import { expect, test } from '@motewise/hil/vitest';
import {
  dataSince,
  expectEachReadingOnce,
  expectOnlyPlannedCells,
  parentOf,
  slowReadingsInMesh,
  stored,
} from './checks.fixture.js';

test('nodes join, and discover their neighbors and no others', async ({ rig }) => {
  expect(rig.gateway.nodes().map(({ id, online }) => online && id)).toEqual([
    'sink',
    'a',
    'b',
    'c',
    'd',
    'e',
  ]);
  expect(rig.gateway.links()).toEqual([]);
  rig.cut('c', 'b', { oneWay: true });
  const plan = await rig.plan();
  expect(
    rig.gateway
      .links()
      .map(({ from, to, pdr }) => `${from}>${to} ${pdr}`)
      .sort(),
  ).toEqual(
    'a>c a>sink b>c b>sink c>a c>d c>e d>c e>c sink>a sink>b'.split(' ').map((link) => `${link} 1`),
  );
  expect(parentOf(plan, 'c')).toBe('a');
});

test('a plan starts on all nodes at once, and then nothing collides', async ({ rig }) => {
  const versions = () =>
    Promise.all(rig.nodes.map(async (node) => (await node.status()).activeVersion));
  const { startSlot } = await rig.arm();
  await rig.run(startSlot - rig.slot);
  expect(await versions()).toEqual([0, 0, 0, 0, 0, 0]);
  const before = rig.collisions;
  const plan = await rig.rollOut();
  expect([rig.slot, await versions()]).toEqual([startSlot + 1, [1, 1, 1, 1, 1, 1]]);
  await rig.runFrames(10);
  expectOnlyPlannedCells(rig, plan);
  expect(dataSince(rig, startSlot).filter(({ acknowledged }) => !acknowledged)).toEqual([]);
  // A mesh's parcels contend in the shared slots.
  if (!rig.isMesh) expect(rig.collisions).toBe(before);
});

test('what a sensor reads crosses three hops to the store', async ({ rig }) => {
  rig.node('d').sense((slot) => [{ quantity: 200, value: slot / 4 }]);
  const plan = await rig.rollOut();
  await rig.runFrames(5);
  await expectEachReadingOnce(rig);
  const readings = await rig.gateway.readings({ node: 'd' });
  expect(readings.length).toBeGreaterThanOrEqual(5);
  for (const { slot, measurements } of readings)
    expect(measurements).toMatchObject([{ quantity: 200, value: slot / 4 }]);
  const hops = dataSince(rig, plan.startSlot).filter(
    ({ frame }) => frame.reading.origin === rig.node('d').address,
  );
  expect([...new Set(hops.map(({ from }) => from))]).toEqual(['d', 'c', parentOf(plan, 'c')]);
});

test('hidden terminals collide without a plan, and not with one', async ({ rig }) => {
  await rig.plan();
  // A flood of readings would hold up the requests of a mesh.
  const sense = (values) => rig.nodes.forEach((node) => node.sense(values));
  sense([]);
  await rig.complete(rig.gateway.setSamplePeriod(6));
  sense([{ quantity: 1, value: 20 }]);
  await rig.run(150);
  sense([]);
  const sendersTo = (slot, to) =>
    dataSince(rig, slot).filter((record) => record.slot === slot && record.to === to);
  const clashes = dataSince(rig, 0).filter(({ slot, to }) => sendersTo(slot, to).length > 1);
  expect(clashes.length).toBeGreaterThan(0);
  expect(clashes.flatMap(({ heardBy }) => heardBy)).toEqual([]);
  expect(rig.collisions).toBeGreaterThan(0);

  const plan = await rig.rollOut();
  sense([{ quantity: 1, value: 20 }]);
  await rig.runFrames(8);
  expect(dataSince(rig, plan.startSlot).filter(({ acknowledged }) => !acknowledged)).toEqual([]);
});

test('a lossy link is measured, gets retry cells, and loses nothing', async ({ startRig }) => {
  const rig = await startRig({ gateway: { surveyRounds: 64 } });
  rig.degrade('d', 'c', 0.75);
  const plan = await rig.rollOut();
  const link = rig.gateway.links().find(({ from }) => from === 'd');
  expect(Math.abs(link.pdr - 0.75)).toBeLessThan(0.2);
  const cellsOf = (id) => plan.cells.filter(({ from }) => from === id).length;
  expect(cellsOf('d')).toBeGreaterThan(cellsOf('e'));

  // A lost acknowledgement makes d send again what c already has.
  await rig.runUntil(() => rig.frames.at(-1).answered && !rig.frames.at(-1).acknowledged);
  await rig.runFrames(5);
  await expectEachReadingOnce(rig, ({ slot }) => slot >= plan.startSlot);
  expect(rig.gateway.status().duplicateReadings).toBe(0);
});

test('a broadcast reaches every node, and only relays repeat it', async ({ rig }) => {
  const plan = await rig.rollOut();
  const id = await rig.gateway.broadcast(Buffer.from('open the vents'));
  const carriers = () => rig.frames.filter(({ frame }) => frame.broadcast?.id === id);
  await rig.runUntil(() => carriers().some(({ heardBy }) => heardBy.includes('e')));
  await rig.waitFor(() => rig.gateway.nodes().every(({ broadcast }) => broadcast === id));
  await rig.runFrames(7);
  const [relay] = plan.nodes.find((node) => node.id === 'sink').relays;
  const repeaters = new Set(carriers().map(({ from }) => from));
  expect([...repeaters].slice(0, 3)).toEqual(['sink', relay, 'c']);
  expect([repeaters.has('d'), repeaters.has('e')]).toEqual([false, false]);
  expect(String(carriers().at(-1).frame.broadcast.payload)).toBe('open the vents');
});

test('a node that is reset in the middle of a rollout joins the plan', async ({ rig }) => {
  await rig.arm();
  await rig.node('c').reset();
  const plan = await rig.rollOut();
  // A meshed node keeps quiet until the start, and then asks for its part as a guest.
  if (rig.isMesh)
    await rig.runUntil(() => rig.gateway.node('c').boot === 2 && rig.gateway.node('c').planVersion);
  expect(await rig.node('c').status()).toMatchObject({ activeVersion: plan.version });
  const since = rig.isMesh ? rig.slot + 8 * plan.periodSlots : plan.startSlot;
  await rig.runFrames(rig.isMesh ? 12 : 4);
  expectOnlyPlannedCells(rig, plan, since);
  await expectEachReadingOnce(rig, ({ slot }) => slot >= plan.startSlot);
});

test('a node keeps its plan across a reboot, with no gateway to ask', async ({ rig }) => {
  const plan = await rig.rollOut();
  await rig.drain();
  await rig.restartGateway(async () => {
    await rig.node('c').reset();
    expect(await rig.node('c').status()).toMatchObject({ activeVersion: plan.version });
    await rig.runUntil(() => rig.frames.at(-1).from === 'c' && rig.frames.at(-1).acknowledged);
  });
  await rig.runFrames(3);
  expectOnlyPlannedCells(rig, plan);
  await expectEachReadingOnce(rig);
  expect((await rig.gateway.readings({ node: 'c' })).at(-1).boot).toBe(2);
});

test('a node keeps its sampling period across a reboot', async ({ rig }) => {
  await rig.rollOut();
  await rig.complete(rig.gateway.setSamplePeriod(70));
  await rig.restartGateway(async () => {
    await rig.node('d').reset();
    expect(await rig.node('d').status()).toMatchObject({ samplePeriodSlots: 70 });
  });
});

test('with a period the boards sleep, and each reading is on time, also after a reboot', async ({
  startRig,
}) => {
  const rig = await startRig({ gateway: { period: '3s' } });
  const plan = await rig.rollOut();
  expect(plan.formatVersion).toBe(2);
  await rig.run(600);
  await rig.drain();
  // A meshed node would scan for minutes to find the time.
  if (!rig.isMesh) await rig.node('e').reset();
  const since = rig.slot;
  await rig.run(900);
  for (const { id, sampleSlot } of plan.nodes.filter(({ parent }) => parent !== null)) {
    const taken = rig.taken.filter(({ node, slot }) => node === id && slot >= since);
    expect(taken.map(({ slot }) => slot % 300)).toEqual([sampleSlot, sampleSlot, sampleSlot]);
  }
  const isInCell = ({ from, to, slot }) =>
    plan.cells.some(
      (cell) =>
        cell.from === from && cell.to === to && (slot - cell.slot) % cell.periodSlots < cell.count,
    );
  expect(dataSince(rig, since).length).toBeGreaterThanOrEqual(20);
  expect(dataSince(rig, since).filter((record) => !isInCell(record))).toEqual([]);
  await expectEachReadingOnce(rig, ({ slot }) => slot >= plan.startSlot);
});

test('a dead parent is planned around, and what waited for it arrives', async ({ startRig }) => {
  const rig = await startRig({ gateway: { absentMs: 0 } });
  const dead = parentOf(await rig.rollOut(), 'c');
  await slowReadingsInMesh(rig);
  await rig.drain();
  await rig.node(dead).powerOff();
  await rig.runUntil(async () => (await rig.node('c').status()).queued > 3);

  const plan = await rig.rollOut();
  expect(parentOf(plan, 'c')).toBe(dead === 'a' ? 'b' : 'a');
  await expectEachReadingOnce(rig);
});

test('readings wait out a partition and a jammer', async ({ rig }) => {
  const plan = await rig.rollOut();
  const heal = rig.partition(['d', 'e']);
  await rig.runFrames(3);
  expect(
    dataSince(rig, plan.startSlot + 1).filter(
      ({ from, heardBy }) => from === 'd' && heardBy.length > 0,
    ),
  ).toEqual([]);
  heal();

  const [start, channels] = [rig.slot, [11, 12, 13, 14, 15]];
  rig.jam({ channels });
  await rig.runFrames(5);
  const jammed = rig.frames.filter(
    ({ slot, channel }) => slot >= start && channels.includes(channel),
  );
  expect(jammed.length).toBeGreaterThan(0);
  expect(jammed.flatMap(({ heardBy }) => heardBy)).toEqual([]);
  await expectEachReadingOnce(rig);
});

test('serial noise goes to the log, and costs no reading', async ({ rig }) => {
  const plan = await rig.rollOut();
  const lines = rig.sink.log.length;
  for (const node of [rig.sink, rig.node('c')]) node.corruptSerial(0.005);
  await rig.runFrames(5);
  await expectEachReadingOnce(rig);
  expectOnlyPlannedCells(rig, plan);
  expect(rig.sink.log.length).toBeGreaterThan(lines);
  expect(rig.gateway.status().dropped.malformed).toBe(0);
});

test('a broker restart loses no reading and doubles none', async ({ rig }) => {
  await rig.rollOut();
  await rig.runFrames(2);
  await rig.restartBroker(async () => {
    const outageSlot = rig.slot;
    // More readings than the sink has room for, so they must be in the bridge's spool.
    await rig.runFrames(15);
    expect((await stored(rig)).filter(({ slot }) => slot >= outageSlot)).toEqual([]);
  });
  await rig.runFrames(2);
  await expectEachReadingOnce(rig);
});

test('firmware and simulated nodes mix, and put the same frames on the air', async ({
  startRig,
  skip,
}) => {
  let isMesh;
  async function airOf(simulate) {
    const rig = await startRig({ simulate });
    ({ isMesh } = rig);
    const firmwares = new Set(rig.nodes.map(({ firmware }) => firmware));
    if (simulate.length < rig.nodes.length && firmwares.size === 1)
      skip('this rig has no firmware');
    await rig.plan();
    await rig.complete(rig.gateway.setSamplePeriod(20));
    await rig.run(100);
    const plan = await rig.rollOut();
    await rig.runFrames(4);
    await expectEachReadingOnce(rig, ({ slot }) => slot >= plan.startSlot);
    return rig.frames;
  }
  const mixed = await airOf(['a', 'd']);
  // In a mesh the gateway's answers race the slots, so no two runs are alike.
  if (!isMesh) expect(mixed).toEqual(await airOf(['sink', 'a', 'b', 'c', 'd', 'e']));
});

test('the nodes gossip their way to the average, and the sink tells it', async ({ startRig }) => {
  // A survey has the most beacons to gossip on, and starts after the first readings.
  const rig = await startRig({
    gateway: { average: 'temperatureC', surveyRounds: 96, leadSlots: 150 },
  });
  rig.nodes.forEach((node, at) => node.sense([{ quantity: 1, value: 10 * at }]));
  await rig.complete(rig.gateway.setSamplePeriod(40));
  await rig.plan();
  for (const node of rig.nodes) expect((await node.status()).average.estimate).toBeCloseTo(30, 1);
  await rig.waitFor(() => Math.abs(rig.gateway.status().average?.value - 30) < 0.05);
});

test('mobile relays form a chain on command, and an explorer out of range is served', async ({
  startRig,
}) => {
  const rig = await startRig({ simulate: ['b', 'c'] });
  const [relay, explorer] = [rig.node('c'), rig.node('e')];
  const gap = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
  const [first, start] = [await rig.rollOut(), relay.position()];
  await slowReadingsInMesh(rig);
  await rig.complete(rig.gateway.formChain(['b', 'c'], 'e'));
  for (const x of [23.5, 24.5]) {
    await rig.runUntil(() => gap(relay.position(), { x, y: -6 }) < 9.8);
    explorer.moveTo({ x, y: -6 });
  }
  expect(gap(start, explorer.position())).toBeGreaterThan(10);
  await rig.runUntil(
    async () => !(await relay.status()).moving && !(await rig.node('b').status()).moving,
  );
  expect(gap(relay.position(), { x: (2 * 24.5) / 3, y: -4 })).toBeLessThan(0.3);

  const plan = await rig.rollOut();
  expect([plan.version, parentOf(plan, 'e'), parentOf(plan, 'c')]).toEqual([
    first.version + 1,
    'c',
    'b',
  ]);
  await rig.runFrames(3);
  await expectEachReadingOnce(rig, ({ node, slot }) => node === 'e' && slot >= plan.startSlot);
});

test('a node is placed from the ranges that it reports, and one with a single range is not', async ({
  startRig,
}) => {
  const anchors = [
    { id: 'sink', x: 0, y: 0 },
    { id: 'a', x: 7, y: 6 },
    { id: 'b', x: 7, y: -6 },
    { id: 'd', x: 21, y: 6 },
  ];
  const rig = await startRig({ gateway: { anchors, locateMs: 0 } });
  await rig.plan();
  const placeOf = (id) => rig.gateway.positions()?.positions.find((position) => position.id === id);
  const { x, y, errorM } = await rig.waitFor(() => placeOf('c'));
  expect(Math.hypot(x - 14, y)).toBeLessThanOrEqual(Math.min(0.1, errorM + 0.001));
  expect(rig.gateway.positions().unlocalized).toEqual(['e']);
});

test('a group follows its honest sensors, and not the one that drifts', async ({ startRig }) => {
  const nodes = ['a', 'b', 'c', 'd', 'e'];
  const rig = await startRig({
    gateway: { groups: [{ name: 'hall', quantity: 1, nodes, roundSlots: 20 }] },
  });
  for (const [at, id] of nodes.entries()) {
    rig
      .node(id)
      .sense((slot) => [{ quantity: 1, value: id === 'e' ? 20 + slot / 50 : 20 + at / 50 }]);
  }
  await rig.rollOut();
  await rig.run(300);
  const group = await rig.waitFor(() =>
    rig.gateway.groups().find(({ slot }) => slot >= rig.slot - 80),
  );
  expect(group.value).toBeCloseTo(20.03, 1);
  expect(group.sensors.map(({ reputation }) => Math.round(reputation))).toEqual([1, 1, 1, 1, 0]);
});

test('a board reports its dead parent, and the boards that the repair leaves alone keep their parts', async ({
  startRig,
}) => {
  const rig = await startRig({ gateway: { absentMs: 3_600_000 } });
  const dead = parentOf(await rig.rollOut(), 'c');
  await slowReadingsInMesh(rig);
  await rig.drain();
  await rig.node(dead).powerOff();
  await rig.runFrames(8);

  const plan = await rig.rollOut();
  expect(rig.gateway.plans()[0]).toMatchObject({ kind: 'repair', reason: `lost node "${dead}"` });
  const changed = (await rig.gateway.planDiff(plan.version)).changed.map(({ id }) => id);
  const carried = [];
  for (const { id } of plan.nodes) {
    const { activeVersion, carriedFrom } = await rig.node(id).status();
    expect(activeVersion).toBe(plan.version);
    if (carriedFrom) carried.push(id);
  }
  expect(carried).toEqual(plan.nodes.map(({ id }) => id).filter((id) => !changed.includes(id)));
  expect(carried.length).toBeGreaterThan(0);
  await rig.runFrames(2);
  expectOnlyPlannedCells(rig, plan);
  await expectEachReadingOnce(rig);
});
