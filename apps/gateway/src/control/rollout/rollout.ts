// Takes the pending plan to the nodes: their configs, then a start that is fixed, announced and awaited.
import { REFUSALS, type Config } from '@motewise/protocol';
import type { KnownNode } from '../../site/roster.js';
import { MAX_NOTED_NODES, type PlanNotes, type StoredPlan } from '../../store/plan-record.js';
import type { Evidence } from '../diagnosis/diagnosis.js';
import { ping, record, type Ask, type Effect } from '../events.js';
import { findSink, type Seen } from '../site-view.js';
import { RESUME, type Inquiry, type Outcome, type StepOf } from '../state.js';
import { pauseOn, withAnswers, withSinkSlot } from '../waiting.js';
import { namedNodes } from '../wording.js';
import { lackedOfPlan } from './catch-up.js';
import { partsOf } from './configs.js';
import { startAfter } from './start-slot.js';
import { waiveTrial } from './trial.js';

type Site = Evidence & Seen<'plans' | 'readings'>;

/** Only the loop moves a plan on once it is staging, so in these steps there is always one. */
const pendingOf = ({ plans }: Seen<'plans'>): StoredPlan => plans.pending as StoredPlan;

/** Gives up the pending plan. Nodes that stored their part of it never use it. */
function abandon(site: Seen<'plans' | 'reports'>, cause: string, notes: PlanNotes = {}): Effect[] {
  const planVersion = pendingOf(site).version;
  const outcome = `abandoned: ${cause}`;
  return [
    {
      kind: 'advance',
      state: 'abandoned',
      notes: { ...notes, outcome, verdictSlot: site.reports.slot },
    },
    record({ kind: 'plan.abandoned', planVersion, message: `plan ${planVersion} was ${outcome}` }),
  ];
}

/** Sends its part to each node that changes; or, once the start is fixed, looks at the sink's clock. */
export function awaitSink(site: Seen<'roster' | 'plans'>): Outcome {
  const [sink, pending] = [findSink(site), pendingOf(site)];
  if (!sink) return {};
  if (pending.state === 'armed')
    return { step: { kind: 'checkClock', sink }, inquire: [ping(sink)] };
  const { configs, lastChange } = partsOf(site, pending);
  const told = pending.plan.nodes.flatMap(({ id }) =>
    lastChange.has(id) ? [] : (site.roster.byId(id) ?? []),
  );
  return {
    step: { kind: 'stage', sinkConnection: site.roster.byId(pending.plan.sink)?.connection },
    inquire: told.map((node) => ({
      node,
      requests: [{ kind: 'config', ...(configs.get(node.id) as Config) }],
    })),
  };
}

function abandonIfRefused(site: Site, { nodes, answers }: Inquiry): Outcome | undefined {
  const refusalOf = (node: KnownNode): number => answers.get(node)?.refusal ?? REFUSALS.none;
  const node = nodes.find((each) => refusalOf(each) !== REFUSALS.none);
  if (!node) return undefined;
  const manner = refusalOf(node) === REFUSALS.tooLarge ? ' as too large' : '';
  const cause = `${namedNodes([node.id])} refused it${manner}`;
  const effects = abandon(site, cause, { verdict: 'unconfirmed', unconfirmed: [node.id] });
  return pauseOn(site, `plan ${pendingOf(site).version} was abandoned: ${cause}`, effects);
}

export function stage(site: Site, { sinkConnection }: StepOf<'stage'>, inquiry: Inquiry): Outcome {
  const { plan, basis, notes } = pendingOf(site);
  // A node that kept its old cells would disturb the new ones. A rollback is better than none even so.
  const needsAll = basis?.amends !== undefined && notes.kind !== 'rollback';
  return withAnswers(site, inquiry, needsAll, (dead) => {
    const refused = abandonIfRefused(site, inquiry);
    if (refused) return refused;
    const sink = site.roster.byId(plan.sink);
    const unconfirmed = inquiry.nodes.filter((node) => !inquiry.answers.get(node));
    // When the broker or the sink was away, the nodes are not to blame: they are asked again.
    if (unconfirmed.length > 0 && sink?.connection !== sinkConnection) return RESUME;
    const missing = unconfirmed.filter((node) => node === sink || needsAll);
    if (sink && missing.length === 0)
      return { step: { kind: 'timeStart', unconfirmed }, inquire: [ping(sink)] };
    // Nor are those who were waiting behind a dead relay.
    const ids = (dead.length > 0 ? dead : missing).map(({ id }) => id);
    const effects = abandon(site, `${namedNodes(ids)} did not confirm it`, {
      verdict: 'unconfirmed',
      unconfirmed: ids.slice(0, MAX_NOTED_NODES).filter((id) => id !== plan.sink),
    });
    return { ...RESUME, effects };
  });
}

export function timeStart(
  site: Site,
  { unconfirmed }: StepOf<'timeStart'>,
  inquiry: Inquiry,
): Outcome {
  return withSinkSlot(site, inquiry, (slot) => {
    const pending = pendingOf(site);
    const { version, notes } = pending;
    const startSlot = startAfter(site, slot, pending);
    const isJudged = site.plans.active && notes.kind !== 'rollback' && notes.isComparable;
    const lastReadingId = isJudged ? site.readings.lastId : undefined;
    const ids = unconfirmed.map(({ id }) => id);
    const without = ids.length > 0 ? `, without ${namedNodes(ids)}` : '';
    const message = `plan ${version} starts in slot ${startSlot}${without}`;
    const effects: Effect[] = [
      { kind: 'advance', state: 'armed', startSlot, notes: { lastReadingId } },
      record({ kind: 'plan.armed', planVersion: version, message }),
    ];
    return { ...RESUME, effects };
  });
}

const hasStarted = (sink: KnownNode, { version }: StoredPlan): boolean =>
  sink.status?.activeVersion === version;

/** Then tells the start to every wired node, those outside the plan too, since they must give way. */
export function checkClock(site: Site, { sink }: StepOf<'checkClock'>, inquiry: Inquiry): Outcome {
  return withSinkSlot(site, inquiry, (slot) => {
    const armed = pendingOf(site);
    if (sink.id !== armed.plan.sink)
      return { ...RESUME, effects: abandon(site, 'the sink has changed') };
    // A start that lies further ahead than one fixed now could shows that.
    if (!hasStarted(sink, armed) && (armed.startSlot ?? 0) > startAfter(site, slot))
      return { ...RESUME, effects: abandon(site, "the sink's clock has gone back") };
    const asks = site.roster
      .online()
      .map((node) => lackedOfPlan(site, node))
      .filter(({ requests }) => requests.length > 0);
    const isMeshed = ({ node }: Ask): boolean => node.meshed === true;
    return {
      step: { kind: 'announceStart', sink },
      effects: [{ kind: 'ask', asks: asks.filter(isMeshed) }],
      inquire: asks.filter((ask) => !isMeshed(ask)),
    };
  });
}

export function announceStart(
  site: Site,
  { sink }: StepOf<'announceStart'>,
  inquiry: Inquiry,
): Outcome {
  return withAnswers(site, inquiry, false, () => ({
    step: { kind: 'awaitStart', sink, untilMs: site.nowMs + site.settings.patienceMs },
    progress: { phase: 'armed', dueSlot: pendingOf(site).startSlot ?? undefined },
  }));
}

export function awaitStart(site: Site, { sink, untilMs }: StepOf<'awaitStart'>): Outcome {
  const armed = pendingOf(site);
  const { version } = armed;
  if (!hasStarted(sink, armed)) return site.nowMs > untilMs ? RESUME : {};
  // What nodes said of cells that they no longer have says nothing of the new plan.
  const { lastChange } = partsOf(site, armed);
  const addresses = [...site.reports.samples.keys()].filter(
    (address) => !lastChange.has(site.roster.byAddress(address)?.id ?? ''),
  );
  return {
    ...RESUME,
    progress: { phase: 'running' },
    effects: [
      ...waiveTrial(site, `plan ${version} followed it`),
      { kind: 'advance', state: 'active' },
      { kind: 'forgetSamples', addresses },
      record({
        kind: 'plan.active',
        planVersion: version,
        message: `plan ${version} is in effect`,
      }),
    ],
  };
}
