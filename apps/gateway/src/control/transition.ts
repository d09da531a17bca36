// The control loop: survey, then for ever diagnosis, planning and rollout. It does no I/O and reads no clock.
import { monitor } from './diagnosis/monitor.js';
import type { ControlEvent, Effect } from './events.js';
import { obey, takeOperatorPlan } from './operator.js';
import { awaitApproval, holdOrRelease, takePlan } from './planning/planning.js';
import { catchUp, sweep } from './rollout/catch-up.js';
import * as rollout from './rollout/rollout.js';
import { endTrial, waiveTrial } from './rollout/trial.js';
import type { SiteView } from './site-view.js';
import { RESUME, type ControlState, type Inquiry, type Outcome } from './state.js';
import * as survey from './survey/survey.js';
import { atRest, pauseOn } from './waiting.js';

/** The store says where things stand, so a gateway that restarts or takes over goes on from there. */
function resume(site: SiteView): Outcome {
  const { pending } = site.plans;
  if (pending?.state === 'proposed') return holdOrRelease(site, pending);
  if (pending?.state === 'staging')
    return { step: { kind: 'awaitSink' }, progress: { phase: 'staging' } };
  if (pending) return { step: { kind: 'awaitSink' } };
  if (site.facts.get('surveyed')) return { step: { kind: 'monitor' } };
  return { step: { kind: 'awaitNodes' }, progress: atRest(site) };
}

/** Looks whether what the step waits for has come, and if so takes the next. */
function advance(state: ControlState, site: SiteView): Outcome {
  const { step, inquiry } = state;
  switch (step.kind) {
    case 'resume':
      return resume(site);
    case 'pause':
      return site.nowMs >= step.untilMs ? RESUME : {};

    case 'awaitNodes':
      return survey.awaitNodes(site);
    case 'timeSurvey':
      return survey.timeSurvey(site, step, state);
    case 'announceSurvey':
      return survey.announceSurvey(site, step, inquiry);
    case 'collectReports':
      return survey.collectReports(site, step, state);
    case 'askForReports':
      return survey.askForReports(site, step, state);

    case 'monitor':
      return monitor(site, state.monitor);

    case 'compute':
      return {};
    case 'awaitApproval':
      return awaitApproval(site, step);

    case 'awaitSink':
      return rollout.awaitSink(site);
    case 'stage':
      return rollout.stage(site, step, inquiry);
    case 'timeStart':
      return rollout.timeStart(site, step, inquiry);
    case 'checkClock':
      return rollout.checkClock(site, step, inquiry);
    case 'announceStart':
      return rollout.announceStart(site, step, inquiry);
    case 'awaitStart':
      return rollout.awaitStart(site, step);
  }
}

function react(state: ControlState, event: ControlEvent, site: SiteView): Outcome {
  switch (event.kind) {
    case 'tick': {
      const outcome = advance(state, site);
      if (site.nowMs < state.nextSweepMs || outcome.step) return outcome;
      const effects = [...sweep(site), ...(outcome.effects ?? [])];
      return { ...outcome, effects, nextSweepMs: site.nowMs + site.settings.patienceMs };
    }
    case 'greeted':
      return { effects: catchUp(site, event.nodes) };
    case 'answered': {
      const answers = new Map(state.inquiry.answers);
      for (const { inquiry, node, receipt } of event.answers)
        if (inquiry === state.inquiry.id) answers.set(node, receipt);
      return { inquiry: { ...state.inquiry, answers } };
    }
    case 'computed':
      if (event.job.owner !== 'loop') return takeOperatorPlan(site, event.job, event.proposal);
      return state.step.kind === 'compute'
        ? takePlan(site, state.monitor, event.job, event.proposal)
        : {};
    case 'computeFailed':
      if (event.job.owner === 'loop') return pauseOn(site, event.cause);
      return { hasOperatorJob: false, effects: [{ kind: 'refuse', cause: event.cause }] };
    case 'judged':
      return { effects: endTrial(site, event.version, event.verdict) };
    case 'effectFailed':
      return pauseOn(site, event.cause);
    case 'linksOutdated':
      return { isSurveyOutdated: true, effects: [{ kind: 'setFact', name: 'surveyed', value: 0 }] };
    case 'samplingChanged': {
      const keep: Effect = { kind: 'setFact', name: 'samplePeriod', value: event.periodSlots };
      return { effects: [keep, ...waiveTrial(site, 'the sample period changed')] };
    }
    default:
      return obey(site, event, state.hasOperatorJob);
  }
}

export interface Transition {
  readonly state: ControlState;
  readonly effects: readonly Effect[];
}

/** The next state, and what to do. The effects must be performed before the next event. */
export function transition(state: ControlState, event: ControlEvent, site: SiteView): Transition {
  const { effects = [], inquire, ...changed } = react(state, event, site);
  if (!inquire) return { state: { ...state, ...changed }, effects };
  const nodes = inquire.map(({ node }) => node);
  const inquiry: Inquiry = { id: state.inquiry.id + 1, nodes, answers: new Map(), nextCheckMs: 0 };
  return {
    state: { ...state, ...changed, inquiry },
    effects: [...effects, { kind: 'ask', asks: inquire, inquiry: inquiry.id }],
  };
}
