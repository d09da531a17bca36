// The transition function alone, in situations that random events seldom reach or cannot judge.
import { createRandom } from '@motewise/core';
import { describe, expect, it } from 'vitest';
import { Diagnosis } from './diagnosis/diagnosis.js';
import { findFades } from './diagnosis/fades.js';
import { ModelSite } from './model-site.fixture.js';
import { startAfter } from './rollout/start-slot.js';

async function passUntil(model, condition) {
  for (let turn = 0; turn < 2000 && !condition(); turn++) await model.pass(50);
  expect(condition(), `${condition}`).toBe(true);
}

const isAt = (model, kind) => () => model.state.step.kind === kind;
const newSite = (settings = {}) => new ModelSite('abcde', settings, createRandom(1));

/** The sink `a` and four leaves, which all hear each other, on their first plan. */
async function runningSite(settings = {}) {
  const model = newSite(settings);
  await passUntil(model, () => model.plans.active !== undefined && isAt(model, 'monitor')());
  return model;
}

describe('survey', () => {
  it('takes no late answer to an earlier request for the present one', async () => {
    const model = newSite();
    await passUntil(model, isAt(model, 'timeSurvey'));
    const { id, nodes } = model.state.inquiry;
    const receipt = { refusal: 0, status: { slot: 1 } };
    const answer = async (inquiry) => {
      await model.post({ kind: 'answered', answers: [{ inquiry, node: nodes[0], receipt }] });
      await model.post({ kind: 'tick' });
      return model.state.step.kind;
    };
    expect([await answer(id - 1), await answer(id)]).toEqual(['timeSurvey', 'announceSurvey']);
  });

  it('measures again before it plans, if a node moved meanwhile', async () => {
    const model = newSite();
    await passUntil(model, isAt(model, 'collectReports'));
    const { lastSurveyId } = model.state;
    await model.post({ kind: 'linksOutdated' });
    await passUntil(model, () => model.made.size > 0);
    expect(model.state.lastSurveyId).toBe(lastSurveyId + 1);
  });
});

describe('diagnosis', () => {
  it('gives nodes five seconds to come back after its own restart', async () => {
    const model = await runningSite({ absentMs: 100 });
    model.kill(model.nodes[4]);
    model.restart();
    const restartMs = model.nowMs;
    await passUntil(model, () => model.made.size === 2);
    expect(model.nowMs - restartMs).toBeGreaterThanOrEqual(5000);
  });

  it.each([
    [[1, 2], false],
    [[1, 2, 3], true],
  ])('an online node is missed by %j of four listeners: dead is %s', async (listeners, isDead) => {
    const model = await runningSite();
    const node = model.roster.byId('e');
    for (const listener of listeners)
      model.reports.noteReport(listener, [{ address: node.address, missed: 20 }]);
    expect(new Diagnosis(model.view(), model.plans.active).isDead(node)).toBe(isDead);
  });

  it('blames no link for readings that pile up while the store fails', async () => {
    const model = await runningSite();
    const sample = { address: 1, tries: 100, acknowledged: 10, silent: false, queued: 30 };
    model.reports.noteReport(2, [], sample);
    const fadedWhen = (isStoreFailing) => {
      const [site, { active }] = [{ ...model.view(), readings: { isStoreFailing } }, model.plans];
      return findFades(site, active, new Diagnosis(site, active)).map(({ child }) => child);
    };
    expect([fadedWhen(false), fadedWhen(true)]).toEqual([['b'], []]);
  });
});

describe('rollout', () => {
  it('sends a lost config again, though the node says no hello', async () => {
    const model = await runningSite();
    const node = model.nodes[2];
    node.active = 0;
    await passUntil(model, () => node.active === 1);
    expect(model.made.size).toBe(1);
  });

  it('asks again, and blames no node, if the sink was away while a plan was staged', async () => {
    const model = await runningSite();
    model.kill(model.nodes[4]);
    await passUntil(model, isAt(model, 'stage'));
    const { id, nodes } = model.state.inquiry;
    model.open = [];
    model.roster.byId('a').connection += 100;
    const answers = nodes.map((node) => ({ inquiry: id, node, receipt: undefined }));
    await model.post({ kind: 'answered', answers });
    await passUntil(model, () => model.plans.active.version > 1);
    expect(model.plans.history.map(({ state }) => state)).toEqual(['active', 'superseded']);
  });

  it('leaves two beacon cycles before the start only if a node must overhear it', async () => {
    const model = await runningSite();
    const { active } = model.plans;
    const { periodSlots, beaconFrames } = active.basis.layout;
    const repair = { ...active, basis: { ...active.basis, amends: active.version } };
    const lead = () => startAfter(model.view(), model.slot, repair) - model.slot;
    expect(lead()).toBeLessThan(model.settings.leadSlots + periodSlots);
    model.roster.byId('c').meshed = true;
    expect(lead()).toBeGreaterThanOrEqual(2 * beaconFrames * periodSlots);
  });
});
