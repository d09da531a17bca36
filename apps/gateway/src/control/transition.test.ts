// The transition function alone, under seeded random sequences of events.
import { createRandom } from '@motewise/core';
import { expect, it } from 'vitest';
import { ModelSite } from './model-site.fixture.js';
import { transition } from './transition.js';

const NEXT_STATES = {
  proposed: ['staging', 'abandoned'],
  staging: ['armed', 'abandoned'],
  armed: ['active', 'abandoned'],
};

const effectsOf = ({ effects }, kind) => effects.filter((effect) => effect.kind === kind);
const advancesTo = (result, state) =>
  effectsOf(result, 'advance').find((effect) => effect.state === state);
const requestsOf = (result) =>
  effectsOf(result, 'ask').flatMap(({ asks }) => asks.flatMap(({ requests }) => requests));

/** Each says whether one transition keeps it. */
const INVARIANTS = {
  'a plan only moves forward, one state at a time': ({ site, result }) =>
    effectsOf(result, 'advance').every(({ state }) =>
      NEXT_STATES[site.plans.pending?.state]?.includes(state),
    ),

  'one plan is pending at most, and its version is above all before it': ({
    site: { plans },
    result,
  }) =>
    effectsOf(result, 'propose').every(
      ({ version }) =>
        (!plans.pending || advancesTo(result, 'abandoned')) &&
        plans.history.every((plan) => plan.version < version),
    ),

  'no node hears of a plan that is held, or has ended': ({ site: { plans }, result }) =>
    requestsOf(result).every(
      ({ version }) =>
        !version ||
        plans.history.some(
          (plan) => plan.version === version && /staging|armed|active/.test(plan.state),
        ),
    ),

  'a start is announced only as it is stored': ({ site: { plans }, result }) =>
    requestsOf(result).every(
      ({ kind, version, startSlot }) =>
        kind !== 'activate' ||
        plans.history.find((plan) => plan.version === version).startSlot === startSlot,
    ),

  'a start is fixed well ahead, and between two slotframes': ({
    before,
    site: { plans, settings },
    result,
  }) => {
    const { startSlot } = advancesTo(result, 'armed') ?? {};
    if (startSlot === undefined) return true;
    const [{ status }] = before.inquiry.answers.values();
    const { active } = plans;
    const isBetween =
      !active || (startSlot - active.startSlot) % active.basis.layout.periodSlots === 0;
    return startSlot >= status.slot + settings.leadSlots && isBetween;
  },

  'a repair is armed only when every node that it changes has confirmed it': ({
    model,
    site,
    result,
  }) => {
    if (!advancesTo(result, 'armed')) return true;
    const { plan, basis, notes, version } = site.plans.pending;
    const kept = new Map(basis.unchanged);
    const needed = basis.amends && notes.kind !== 'rollback' ? plan.nodes : [{ id: plan.sink }];
    return needed.every(({ id }) => kept.has(id) || model.confirmed.get(id)?.includes(version));
  },

  'a plan is in effect only when the sink follows it': ({ site: { plans, roster }, result }) =>
    !advancesTo(result, 'active') ||
    roster.byId('a').status.activeVersion === plans.pending.version,

  'with manual approval, only an operator lets a plan go, unless it is a rollback': ({
    site,
    event,
    result,
  }) =>
    site.settings.approval !== 'manual' ||
    !advancesTo(result, 'staging') ||
    event.kind === 'approve' ||
    /^an operator|made delivery worse$/.test(site.plans.pending.notes.reason),

  'a pinned plan is replaced only by an operator': ({ site, event, result }) =>
    !site.facts.get('pinned') ||
    effectsOf(result, 'propose').length === 0 ||
    event.job.owner === 'operator',

  'a plan is made on the one that is in effect': ({ site: { plans }, result }) =>
    effectsOf(result, 'propose').every(
      ({ proposal }) => proposal.notes.base === plans.active?.version,
    ),

  'a preview, and a command that is refused, change nothing': ({ before, event, result }) =>
    (event.job?.owner !== 'preview' && effectsOf(result, 'refuse').length === 0) ||
    (result.effects.every(({ kind }) => kind === 'refuse') && result.state.step === before.step),

  'a wired node that is online is not taken for dead without a failed rollout': ({
    site: { plans },
    result,
  }) =>
    effectsOf(result, 'compute').every(({ job }) =>
      job.trigger.damage.dead.every(
        ({ id, connection }) =>
          !connection || plans.history.some(({ notes }) => notes.unconfirmed?.includes(id)),
      ),
    ),

  'a plan is judged once': ({ site: { plans }, result }) =>
    effectsOf(result, 'annotate').length === 0 || plans.active.notes.verdict === undefined,
};

function upsets(model, random) {
  const anyOf = (items) => items[random.int(items.length)];
  const version = () => anyOf([undefined, model.plans.pending?.version, 1]);
  const judge = (verdict) =>
    model.post({
      kind: 'judged',
      version: model.plans.active?.version,
      verdict: { verdict, outcome: verdict },
    });
  return [
    () => model.kill(anyOf(model.nodes)),
    () => model.revive(anyOf(model.nodes)),
    () => model.nodes.forEach((node) => model.revive(node)),
    () => model.restart(),
    () => model.post({ kind: 'approve', version: version() }),
    () => model.post({ kind: 'approve' }),
    () => model.post({ kind: 'reject', version: version() }),
    () => model.post({ kind: anyOf(['pin', 'unpin', 'unpin']) }),
    () => model.post({ kind: anyOf(['preview', 'replan']), full: random.int(2) === 0 }),
    () =>
      model.made.size > 0 &&
      model.post({ kind: 'revert', former: anyOf([...model.made.values()]) }),
    () => model.post({ kind: anyOf(['linksOutdated', 'samplingChanged']), periodSlots: 0 }),
    () => judge(anyOf(['sound', 'worse'])),
    () => model.post({ kind: 'effectFailed', cause: 'the disk is full' }),
  ];
}

async function liveThrough(seed, onTransition) {
  const random = createRandom(seed);
  const model = new ModelSite('abcde', { approval: seed % 2 ? 'manual' : 'automatic' }, random);
  model.onTransition = (before, event, site, result) =>
    onTransition({ model, before, event, site, result });
  const choices = upsets(model, random);
  for (let turn = 0; turn < 400; turn++) {
    if (random.float() < 0.2) await choices[random.int(choices.length)]();
    await model.pass(random.int(400));
  }
  return model;
}

const SEEDS = Array.from({ length: 120 }, (_, seed) => seed);

it('keeps every invariant, in every step and through every kind of plan', async () => {
  const [steps, reasons, broken] = [new Set(), new Set(), new Set()];
  for (const seed of SEEDS) {
    const { events } = await liveThrough(seed, (moment) => {
      steps.add(moment.result.state.step.kind);
      for (const [name, holds] of Object.entries(INVARIANTS))
        if (!holds(moment)) broken.add(`seed ${seed}: ${name}`);
    });
    for (const { kind } of events) reasons.add(kind);
  }
  expect([...broken]).toEqual([]);
  expect(steps.size).toBe(16);
  expect([...reasons]).toEqual(
    expect.arrayContaining([
      'node.lost',
      'plan.abandoned',
      'plan.blocked',
      'plan.rejected',
      'plan.worse',
    ]),
  );
});

it('gives the same result for the same state, event and site, and changes none of them', async () => {
  for (const seed of SEEDS.slice(0, 4)) {
    await liveThrough(seed, ({ before, event, site, result }) => {
      const picture = () => structuredClone([before, site.plans.history, site.roster.all()]);
      const was = picture();
      const again = transition(before, event, site);
      expect([again.state, again.effects.length, picture()]).toEqual([
        result.state,
        result.effects.length,
        was,
      ]);
    });
  }
});

it('comes to rest on a plan of just the living nodes, which all follow, once it is left alone', async () => {
  for (const seed of SEEDS) {
    const model = await liveThrough(seed, () => undefined);
    for (const node of model.nodes.slice(0, 2)) model.revive(node);
    const living = model.nodes.filter(({ isAlive }) => isAlive);
    const isWell = () =>
      model.state.step.kind === 'monitor' &&
      model.plans.active?.plan.nodes.map(({ id }) => id).join() ===
        living.map(({ id }) => id).join() &&
      living.every(({ active }) => active === model.plans.active.version);
    await model.post({ kind: 'unpin' });
    for (let turn = 0; turn < 3000 && !isWell(); turn++) {
      // A rejection stands until an operator says otherwise.
      const isRejected = model.plans.history[0]?.notes.verdict === 'rejected';
      await model.post(isRejected ? { kind: 'replan', full: true } : { kind: 'approve' });
      await model.pass(model.state.step.kind === 'monitor' ? 10_000 : 200);
    }
    expect(isWell(), `seed ${seed}: ${JSON.stringify(model.state.progress)}`).toBe(true);
  }
});
