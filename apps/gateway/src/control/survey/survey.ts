// The online nodes measure their links by each other's beacons, and report them.
import { REFUSALS } from '@motewise/protocol';
import { isOnline, type KnownNode } from '../../site/roster.js';
import { ping, type Ask, type Effect } from '../events.js';
import { findSink, hasSettled, type Seen } from '../site-view.js';
import type { Collection, ControlState, Inquiry, Outcome, StepOf, SurveyRun } from '../state.js';
import { isAnswered, withSinkSlot } from '../waiting.js';
import { meshLullSlots, meshRoundSlots } from './mesh-timing.js';
import { surveyShape } from './survey-shape.js';

/** After this many, the survey stands even if a node dropped out of it. */
const MAX_ATTEMPTS = 3;
const LAST_ID = 2 ** 32 - 1;

type Site = Seen<'roster' | 'plans' | 'reports' | 'settings' | 'nowMs' | 'demands' | 'links'>;
type SurveyState = Pick<ControlState, 'inquiry' | 'isSurveyOutdated'>;

function beginAttempt(sink: KnownNode, attempt: number): Outcome {
  return { step: { kind: 'timeSurvey', sink, attempt }, inquire: [ping(sink)] };
}

function endSlotOf({ startSlot, shape }: SurveyRun): number {
  return startSlot + shape.rounds * shape.roundSlots;
}

function asksOf({ id, startSlot, shape, nodes }: SurveyRun): Ask[] {
  return nodes.map((node, position) => ({
    node,
    requests: [{ kind: 'survey', id, startSlot, ...shape, position }],
  }));
}

const hasRestarted = ({ nodes, boots }: SurveyRun): boolean =>
  nodes.some(({ boot }, at) => boot !== boots[at]);

/** The nodes whose reports are still worth waiting for. */
function owedBy({ run, tookPart }: Collection): KnownNode[] {
  if (run.attempt < MAX_ATTEMPTS && hasRestarted(run)) return [];
  return tookPart.filter(({ finishedSurvey }) => finishedSurvey !== run.id);
}

function repeat({ sink, attempt }: SurveyRun): Outcome {
  const message = `a node dropped out of attempt ${attempt} at the survey`;
  return { ...beginAttempt(sink, attempt + 1), effects: [{ kind: 'log', level: 'warn', message }] };
}

function finish(run: SurveyRun, isOutdated: boolean): Outcome {
  if (run.attempt < MAX_ATTEMPTS && hasRestarted(run)) return repeat(run);
  const effects: Effect[] = [
    { kind: 'forgetReports' },
    { kind: 'setFact', name: 'unplanned', value: 1 },
    { kind: 'setFact', name: 'surveyed', value: 1 },
  ];
  return { step: { kind: 'resume' }, effects: isOutdated ? [] : effects };
}

/** A mesh gets two waits. Wired nodes are waited for until one wait after the first has reported. */
function beginWait(
  site: Site,
  run: SurveyRun,
  tookPart: readonly KnownNode[],
  isFirst: boolean,
): Outcome {
  const isMesh = tookPart.some(({ meshed }) => meshed);
  const hasEnded = tookPart.some(({ finishedSurvey }) => finishedSurvey === run.id);
  return {
    step: {
      kind: 'collectReports',
      run,
      tookPart,
      isLastWait: isMesh ? !isFirst : hasEnded,
      deadlineMs: site.nowMs + site.settings.patienceMs,
      lull: isMesh ? { owed: Infinity, sinceSlot: 0, slots: meshLullSlots(site) } : undefined,
    },
  };
}

export function awaitNodes(site: Site): Outcome {
  const online = site.roster.online();
  const sink = findSink(site);
  if (!sink || online.length < 2 || online.some(({ status }) => status?.moving)) return {};
  return hasSettled(site) ? { ...beginAttempt(sink, 1), isSurveyOutdated: false } : {};
}

export function timeSurvey(
  site: Site,
  { sink, attempt }: StepOf<'timeSurvey'>,
  { inquiry, lastSurveyId }: Pick<ControlState, 'inquiry' | 'lastSurveyId'>,
): Outcome {
  return withSinkSlot(site, inquiry, (slot) => {
    const id = (lastSurveyId % LAST_ID) + 1;
    const nodes = site.roster.online();
    const startSlot = slot + (site.settings.leadSlots + meshRoundSlots(site)) * attempt ** 2;
    const run = {
      id,
      attempt,
      sink,
      nodes,
      boots: nodes.map(({ boot }) => boot),
      startSlot,
      shape: surveyShape(site, nodes),
    };
    return {
      step: { kind: 'announceSurvey', run },
      lastSurveyId: id,
      effects: [{ kind: 'forgetLinks' }],
      inquire: asksOf(run),
    };
  });
}

export function announceSurvey(
  site: Site,
  { run }: StepOf<'announceSurvey'>,
  inquiry: Inquiry,
): Outcome {
  if (!isAnswered(inquiry)) return {};
  const refusalOf = (node: KnownNode): number | undefined => inquiry.answers.get(node)?.refusal;
  const wasLate = run.nodes.some((node) => refusalOf(node) === REFUSALS.tooLate);
  if (wasLate && run.attempt < MAX_ATTEMPTS) return repeat(run);
  const tookPart = run.nodes.filter((node) => refusalOf(node) === REFUSALS.none);
  return {
    ...beginWait(site, run, tookPart, true),
    progress: { phase: 'surveying', dueSlot: endSlotOf(run) },
  };
}

export function collectReports(
  site: Site,
  step: StepOf<'collectReports'>,
  state: SurveyState,
): Outcome {
  const { run, lull } = step;
  const { nowMs, reports, settings } = site;
  const owed = owedBy(step);
  if (owed.length === 0) return finish(run, state.isSurveyOutdated);
  if (lull && owed.length < lull.owed) {
    // Reports through a mesh take as long as they take, so they are awaited while they keep coming.
    const sinceSlot = Math.max(endSlotOf(run), reports.slot);
    return { step: { ...step, lull: { ...lull, owed: owed.length, sinceSlot } } };
  }
  if (lull && reports.slot <= lull.sinceSlot + lull.slots) {
    if (nowMs <= step.deadlineMs) return {};
    // Without readings, only the sink's receipts tell how far the slots have run.
    const effects: Effect[] = [{ kind: 'ask', asks: [ping(run.sink)] }];
    return { step: { ...step, deadlineMs: nowMs + settings.patienceMs }, effects };
  }
  if (!lull && nowMs <= step.deadlineMs) return {};
  if (lull && step.isLastWait) return finish(run, state.isSurveyOutdated);
  // A node that has finished answers a repeat of the request with its report.
  const silent = new Set(owed.filter(isOnline));
  const inquire = asksOf(run).filter(({ node }) => silent.has(node));
  return { step: { ...step, kind: 'askForReports' }, inquire };
}

export function askForReports(
  site: Site,
  step: StepOf<'askForReports'>,
  state: SurveyState,
): Outcome {
  if (!isAnswered(state.inquiry)) return {};
  if (step.isLastWait) return finish(step.run, state.isSurveyOutdated);
  return beginWait(site, step.run, step.tookPart, false);
}
