import { generateSite } from '@motewise/radio';
import { describe, expect, it, vi } from 'vitest';
import { networkOf, usePostgres } from '../gateway.fixture.js';
import { ladder, openRunning } from './healing.fixture.js';

const postgres = usePostgres();
const kinds = ({ gateway }) => gateway.events({ limit: 1000 }).map(({ kind }) => kind);
const isRunning = ({ gateway }, version) => gateway.status().planVersion === version;

it('repairs around a dead relay, tells only the nodes that change, and loses only what it held', async () => {
  const taken = [];
  const sense = (id) => (isSensing ? (taken.push(id), []) : undefined);
  let isSensing = true;
  const run = await openRunning({}, generateSite({ nodes: 24, spacingM: 16 }), { sense });
  const { gateway, site } = run;
  await run.runFrames(40);
  const relay = gateway.plan().nodes.findLast(({ parent }) => parent !== '0').parent;
  const held = site.kill(relay);
  await run.runUntil(() => gateway.plans()[0].outcome);

  const { changed, removed } = await gateway.planDiff(2);
  expect(removed).toEqual([relay]);
  expect(changed.length).toBeLessThan(16);
  expect(new Set(run.configs)).toEqual(new Set(changed.map(({ id }) => id)));
  expect(gateway.plans()).toMatchObject([
    { kind: 'repair', reason: `lost node "${relay}"`, outcome: expect.stringMatching(/held/) },
    { version: 1, state: 'superseded' },
  ]);
  expect(kinds(run).slice(-5).join(' ')).toBe(
    'node.lost plan.proposed plan.armed plan.active plan.kept',
  );
  const { collisions } = site.simulation.counts;
  isSensing = false;
  await run.runFrames(100);
  expect(site.simulation.counts.collisions).toBe(collisions);
  expect(site.arrived.size).toBeGreaterThanOrEqual(taken.length - held.length);
});

it.each([0, 0.4])('routes around a link that fades to %s', async (pdr) => {
  const run = await openRunning();
  const parent = run.parentOf('d');
  run.fade(['d', parent], pdr);
  await run.runUntil(() => isRunning(run, 2));
  expect(run.gateway.plans()[0].reason).toBe('a faded link from node "d"');
  expect(run.parentOf('d')).toBe(parent === 'b' ? 'c' : 'b');
});

it('makes no plan for a link that was out once, briefly, though readings piled up behind it', async () => {
  const run = await openRunning({}, networkOf(['ab', 'bc', 'bd', 'be', 'bf'], 0.95));
  await run.runFrames(20);
  run.fade(['a', 'b'], 0);
  await run.runFrames(6, 5);
  run.fade([], 0);
  await run.runFrames(100, 5);
  expect(run.gateway.plans()).toHaveLength(1);
});

it('finds from the air that a node is dead, though its link to the broker stays up', async () => {
  const run = await openRunning();
  const relay = run.parentOf('d');
  run.site.simulation.kill(relay);
  await run.runUntil(() => run.gateway.plans()[0].removed > 0);
  expect(run.gateway.plans()[0].reason).toBe(`lost node "${relay}"`);
});

it('drops a relay whose receiver has failed, though all still hear it, and does not take it back', async () => {
  const run = await openRunning();
  const relay = run.parentOf('d');
  run.site.simulation.setLinks(ladder.links.filter(({ to }) => to !== relay));
  await run.runUntil(() => run.parentOf(relay) === null);
  await run.runFrames(400);
  const served = run.gateway.plan().nodes.map(({ id }) => id);
  expect(served).toEqual(ladder.nodes.map(({ id }) => id).filter((id) => id !== relay));
  expect(run.gateway.plans().filter(({ added }) => added > 0)).toHaveLength(1);
});

it('heals a mesh, and asks a silent parent whether it lives', async () => {
  const run = await openRunning({}, ladder, { wiring: 'mesh' });
  const relay = run.parentOf('d');
  await run.runFrames(20);
  run.site.kill(relay);
  await run.runUntil(() => isRunning(run, 2));
  expect(run.gateway.plans()[0]).toMatchObject({ kind: 'repair', reason: `lost node "${relay}"` });
});

it('makes no plan for a noisy but steady site in 10,000 frames', async () => {
  const run = await openRunning({ surveyRounds: 64 }, generateSite({ nodes: 12, spacingM: 22 }), {
    onReading: undefined,
  });
  const parents = run.gateway.plan().nodes.map(({ id, parent }) => `${id} ${parent}`);
  const used = run.gateway.links().filter(({ from, to }) => parents.includes(`${from} ${to}`));
  expect(Math.min(...used.map(({ pdr }) => pdr))).toBeLessThan(0.9);
  await run.gateway.setSamplePeriod(4 * run.gateway.plan().periodSlots);
  await run.runFrames(10_000, 2000);
  expect(run.gateway.plans()).toHaveLength(1);
});

it('takes a node back that returns, but ever later if it keeps dying', async () => {
  const run = await openRunning();
  const { gateway, site } = run;
  for (let flap = 0; flap < 8; flap++) {
    site.kill('f');
    await run.runFrames(100);
    site.revive('f');
    await run.runFrames(100);
  }
  // Two plans a flap would be 16.
  expect(gateway.plans().length).toBeLessThanOrEqual(7);
  await run.runUntil(() => run.parentOf('f') !== null, 1000);
  await run.runFrames(4);
  expect(gateway.node('f').planVersion).toBe(gateway.plan().version);
});

it('abandons a repair that a node does not confirm, and then plans without that node', async () => {
  const run = await openRunning({ patienceMs: 600 });
  const { gateway, site } = run;
  vi.spyOn(site.simulation.nodes.get('d'), 'handle').mockImplementation(() => undefined);
  site.kill(run.parentOf('d'));
  await run.runUntil(() => isRunning(run, 3));
  expect(gateway.plans()[1]).toMatchObject({
    startSlot: null,
    outcome: 'abandoned: node "d" did not confirm it',
  });
  expect(run.parentOf('d')).toBeNull();
});

describe('a plan that makes delivery worse', () => {
  /** The parent of `d` confirms its next config, but stores it without the cells that it sends in. */
  async function openSpoiled(settings) {
    const run = await openRunning(settings);
    const node = run.site.simulation.nodes.get(run.parentOf('d'));
    vi.mocked(node.handle).mockRestore();
    const handle = node.handle.bind(node);
    node.handle = (message) =>
      handle(
        message.kind === 'config' && message.version === 2
          ? { ...message, transmitCells: [] }
          : message,
      );
    await run.runFrames(60);
    return run;
  }

  it.for(['SQLite', 'PostgreSQL, with a change of leader'])(
    'is rolled back, and not tried again at once: on %s',
    async (engine, context) => {
      const restarts = engine !== 'SQLite';
      const run = await openSpoiled(restarts ? { database: (await postgres(context)).url } : {});
      const before = run.gateway.plan();
      run.site.kill('d');
      await run.runUntil(() => isRunning(run, 2));
      if (restarts) await run.restart();
      await run.runUntil(() => isRunning(run, 3));
      const { gateway } = run;
      expect(gateway.plans().slice(0, 2)).toMatchObject([
        { kind: 'rollback', reason: 'plan 2 made delivery worse' },
        { outcome: expect.stringMatching(/^delivery fell/) },
      ]);
      expect(gateway.plan().cells).toEqual(before.cells);

      const { problem, dueSlot } = await gateway.until(
        () => gateway.status().problem && gateway.status(),
      );
      expect(problem).toMatch(/^lost node "d", but the last plan for that failed/);
      await run.runUntil(() => gateway.plans()[0].outcome && isRunning(run, 4));
      expect(gateway.plans()[0]).toMatchObject({
        kind: 'full',
        outcome: expect.stringMatching(/held/),
      });
      expect(gateway.plan().startSlot).toBeGreaterThan(dueSlot);
    },
  );
});

it.each(['proposed', 'staging', 'armed'])(
  'finishes a repair after a restart while %s',
  async (phase) => {
    const run = await openRunning({ approval: 'manual' });
    const { site } = run;
    const relay = run.parentOf('d');
    site.kill(relay);
    await run.runUntil(() => run.gateway.status().phase === 'proposed');
    if (phase !== 'proposed') await run.gateway.approve();
    if (phase === 'armed') await run.gateway.until(() => run.gateway.status().phase === phase);
    await run.restart({ approval: 'automatic' });
    await run.runUntil(() => isRunning(run, 2));
    await run.runUntil(() =>
      run.gateway.nodes().every(({ online, planVersion }) => !online || planVersion === 2),
    );

    const { changed } = await run.gateway.planDiff(2);
    expect(new Set(run.configs)).toEqual(new Set(changed.map(({ id }) => id)));
    const before = site.arrived.size;
    await run.runFrames(50);
    expect(site.arrived.size - before).toBeGreaterThanOrEqual(48 * (ladder.nodes.length - 2));
  },
);

it('gives a node its config again if it restarts between staging and the start', async () => {
  const run = await openRunning({ leadSlots: 2000 });
  const { gateway, site } = run;
  site.kill(run.parentOf('d'));
  await run.runUntil(() => gateway.status().phase === 'armed');
  const statusOfD = () => site.simulation.nodes.get('d').status;
  expect(statusOfD().stagedVersion).toBe(2);
  site.kill('d');
  await gateway.until(() => !gateway.node('d').online);
  site.revive('d');
  expect(statusOfD().stagedVersion).toBe(0);
  await expect.poll(() => statusOfD().stagedVersion, { timeout: 20_000 }).toBe(2);
  await run.runUntil(() => isRunning(run, 2));
  expect(statusOfD()).toMatchObject({ activeVersion: 2, carriedFrom: undefined });
  expect(gateway.plans()).toHaveLength(2);
});
