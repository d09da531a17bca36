// Simulated meshes with a period, in which only the sink has a link to the broker.
import { generateSite } from '@motewise/radio';
import { expect, it, onTestFinished, vi } from 'vitest';
import { networkOf } from '../gateway.fixture.js';
import { MINUTE, SleepingSite } from './sleeping-site.fixture.js';

const LADDER = networkOf(['ab', 'ac', 'bd', 'cd', 'de', 'ef'], 0.9);
const LONG = { timeout: 120_000 };

async function open(settings = {}, network = LADDER) {
  const run = await SleepingSite.open(network, settings);
  onTestFinished(() => run.close());
  return run;
}

const planned = (run, id) => run.plan.nodes.find((node) => node.id === id);
const version = (run) => run.gateway.status().planVersion;

function gapsBetweenReadings(run, id, count = 4) {
  const slots = run.fates.get(id).map(({ takenSlot }) => takenSlot);
  return [...new Set(slots.slice(-count).map((slot, at) => slot - slots.at(at - count - 1)))];
}

it('keeps each node as quiet as its plan forecasts, and the nodes say so', LONG, async () => {
  const run = await open();
  await run.runToPlan();
  await run.run(5 * MINUTE);
  const [start, dutyCycles] = [run.slot, run.site.simulation.measureDutyCycles()];
  await run.run(120 * MINUTE);
  const shares = dutyCycles();
  for (const { id, forecast, reported } of run.gateway.nodes().filter(({ parent }) => parent)) {
    expect(shares.get(id)).toBeLessThan(0.005);
    expect(Math.abs(forecast.dutyCycle / shares.get(id) - 1), id).toBeLessThan(0.15);
    expect(Math.abs(reported.dutyCycle / shares.get(id) - 1), id).toBeLessThan(0.15);
  }
  const { taken, timely } = run.count(start, run.slot - MINUTE);
  expect(timely).toBeGreaterThanOrEqual(taken - 1);
  expect(taken).toBeGreaterThanOrEqual(5 * 119);
});

it(
  'stores the readings that died with a relay, and is sleeping again after the repair',
  LONG,
  async () => {
    const run = await open();
    await run.runToPlan();
    await run.run(5 * MINUTE);
    const { simulation } = run.site;
    const relay = planned(run, 'd').parent;
    const isOfAnother = ({ origin }) => origin !== simulation.addresses.get(relay);
    while (!simulation.nodes.get(relay).heldReadings.some(isOfAnother)) simulation.run(1);
    const held = run.site.kill(relay).filter(isOfAnother);
    const deathSlot = run.slot;
    await run.runToPlan(2);
    expect(planned(run, 'd').parent).toBe(relay === 'b' ? 'c' : 'b');
    await run.runUntil(() => {
      const { taken, arrived } = run.count(0, run.slot - 2 * MINUTE);
      return arrived === taken;
    });
    await run.site.drained();
    for (const { origin, sequence } of held) {
      const node = LADDER.nodes[origin - 1].id;
      expect(await run.gateway.readings({ node })).toContainEqual(
        expect.objectContaining({ sequence }),
      );
    }
    const { arrivedSlot } = run.fates.get('f').find(({ takenSlot }) => takenSlot > deathSlot);
    expect(arrivedSlot - deathSlot).toBeLessThan(5 * MINUTE);
    await run.run(15 * MINUTE);
    const dutyCycles = simulation.measureDutyCycles();
    await run.run(30 * MINUTE);
    expect(Math.max(...[...dutyCycles().values()].slice(1))).toBeLessThan(0.005);
  },
);

it('follows the demands of the settings and of the API, across a restart', LONG, async () => {
  const run = await open({
    nodes: [
      { id: 'b', relay: 'no' },
      { id: 'c', power: 'mains' },
    ],
  });
  await run.runToPlan();
  expect([planned(run, 'd').parent, planned(run, 'c').lifetimeYears]).toEqual(['c', null]);
  const post = (body) =>
    fetch(`${run.gateway.httpUrl}/api/demands`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  for (const bad of [{ period: '2d' }, { node: 'z', period: '5s' }, { relay: 'no' }])
    expect((await post(bad)).status).toBe(400);
  expect((await post({ node: 'f', period: '10s' })).status).toBe(200);
  await run.runToPlan(2);
  await run.restartGateway();
  await run.runUntil(() => run.gateway.status().online === 6);
  await run.run(10 * MINUTE);
  expect([version(run), gapsBetweenReadings(run, 'f'), gapsBetweenReadings(run, 'e')]).toEqual([
    2,
    [1000],
    [MINUTE],
  ]);
  expect(run.gateway.demands().nodes).toContainEqual({ id: 'f', periodMs: 10_000 });
});

it(
  'has a restarted node with one neighbor back within two sweeps of the channels',
  LONG,
  async () => {
    const run = await open({ absentMs: 3_600_000 }, networkOf(['ab', 'bc'], 1));
    await run.runToPlan();
    for (let restart = 0; restart < 24; restart++) {
      await run.site.run(2 * MINUTE + 37 * restart);
      run.site.kill('c');
      run.site.revive('c');
      const before = run.fates.get('c').length;
      await run.site.run(64 * run.plan.frameSlots + MINUTE);
      expect(run.fates.get('c').length).toBeGreaterThan(before);
    }
  },
);

it('keeps a sampling period through restarts of the gateway and of a node', LONG, async () => {
  const run = await open({ period: undefined });
  await run.runToPlan();
  run.site.kill('f');
  await run.runUntil(() => !run.gateway.node('f').online);
  let isSet = false;
  void run.gateway.setSamplePeriod(2000).then(() => (isSet = true));
  await run.runUntil(() => isSet);
  await run.restartGateway();
  run.site.revive('f');
  run.site.kill('e');
  run.site.revive('e');
  const { nodes } = run.site.simulation;
  expect(nodes.get('e').status.samplePeriodSlots).toBe(2000);
  await run.runUntil(() => nodes.get('f').status.samplePeriodSlots === 2000);
});

it('keeps a site with older firmware awake at its period, and says why', LONG, async () => {
  const run = await open();
  // Firmware from before sleeping plans tells of no memory for sent readings.
  run.site.simulation.nodes.get('f').capacity.kept = undefined;
  await run.runToPlan();
  expect(run.gateway.plan().formatVersion).toBe(1);
  expect(run.gateway.status().problem).toMatch(
    /firmware of node "f" cannot follow .* no node sleeps/,
  );
  await run.run(10 * MINUTE);
  for (const gap of gapsBetweenReadings(run, 'f')) expect(gap / MINUTE).toBeCloseTo(1, 1);
});

it('takes in a newcomer, and surveys again, while the site sleeps', LONG, async () => {
  const run = await open({ expectedNodes: 5 });
  run.site.kill('f');
  await run.runToPlan();
  run.site.revive('f');
  await run.runUntil(() => run.gateway.node('f')?.parent === 'e');
  await run.runToPlan(version(run));
  const before = version(run);
  run.site.simulation.setLinks(networkOf(['ab', 'ac', 'bd', 'cd', 'de', 'ef', 'af'], 0.9).links);
  run.gateway.resurvey();
  await run.runToPlan(before + 1);
  expect(planned(run, 'f').parent).toBe('a');
});

it('measures links as well when far nodes share the slots of a survey', LONG, async () => {
  const grid = generateSite({ nodes: 150 });
  const run = await open({ approval: 'manual' }, grid);
  const told = vi.spyOn(run.site.simulation.nodes.get(grid.nodes[0].id), 'handle');
  await run.runUntil(() => run.gateway.status().phase === 'proposed');
  const truth = new Map(grid.links.map(({ from, to, pdr }) => [`${from} ${to}`, pdr]));
  const errors = run.gateway.links().flatMap(({ from, to, pdr }) => {
    const real = truth.get(`${from} ${to}`);
    return real > 0.5 ? pdr - real : [];
  });
  expect(told).toHaveBeenCalledWith(expect.objectContaining({ kind: 'survey', spread: true }));
  expect(errors.length).toBeGreaterThan(300);
  expect(Math.abs(errors.reduce((sum, error) => sum + error) / errors.length)).toBeLessThan(0.02);
});
