import type { Logger } from 'pino';
import type { Receipt, Requests } from '../../mqtt/requests.js';
import type { Clock } from '../../runtime/clock.js';
import { ConflictError } from '../../runtime/conflict-error.js';
import type { NodeReports } from '../../site/node-reports.js';
import type { Roster } from '../../site/roster.js';
import type { RecordEvent } from '../../store/event-table.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Store } from '../../store/store.js';
import type { Ask, ControlEvent, Effect } from '../events.js';
import { TrialMeter } from './trial-meter.js';

export interface PerformerParts {
  readonly store: Store;
  readonly roster: Roster;
  readonly reports: NodeReports;
  readonly requests: Pick<Requests, 'ask' | 'isWaitingFor'>;
  readonly record: RecordEvent;
  readonly clock: Clock;
  readonly log: Logger;
}

/** Does what the control loop has decided. What comes of it later goes to `post`. */
export class Performer {
  private meter: TrialMeter | undefined;

  constructor(
    private readonly parts: PerformerParts,
    private readonly post: (event: ControlEvent) => void,
  ) {}

  async perform(effect: Exclude<Effect, { kind: 'compute' }>): Promise<unknown> {
    const { store, reports, requests, record, log } = this.parts;
    switch (effect.kind) {
      case 'ask':
        return effect.asks.forEach((ask) => void this.ask(ask, effect.inquiry));
      case 'probe': {
        const { node } = effect;
        reports.probes.set(node.address, reports.slot);
        return void requests
          .ask(node, { kind: 'ping' })
          .then(() => reports.probes.delete(node.address));
      }
      case 'judge':
        return this.judge(effect.plan);
      case 'propose': {
        const { plan, notes, basis } = effect.proposal;
        return store.plans.propose(plan, effect.version - 1, notes, basis);
      }
      case 'advance':
        return store.plans.advance(effect.state, effect);
      case 'annotate':
        return store.plans.annotateActive(effect.notes);
      case 'setFact':
        return store.facts.set(effect.name, effect.value);
      case 'flush':
        return store.committer.flush();
      case 'forgetLinks':
        return store.links.clear();
      case 'forgetReports':
        return reports.clear();
      case 'forgetSamples':
        return effect.addresses.forEach((address) => reports.samples.delete(address));
      case 'record':
        return record(effect.event);
      case 'log':
        return log[effect.level](effect.message);
      case 'refuse':
        throw new ConflictError(effect.cause);
    }
  }

  private async ask({ node, requests }: Ask, inquiry: number | undefined): Promise<void> {
    let receipt: Receipt | undefined;
    try {
      for (const request of requests) receipt = await this.parts.requests.ask(node, request);
    } catch (error) {
      receipt = undefined;
      this.parts.log.error({ node: node.id }, (error as Error).message);
    }
    if (inquiry !== undefined)
      this.post({ kind: 'answered', answers: [{ inquiry, node, receipt }] });
  }

  private async judge(plan: StoredPlan | undefined): Promise<void> {
    if (this.meter?.judged.version !== plan?.version)
      this.meter = plan && new TrialMeter(this.parts, plan);
    const verdict = await this.meter?.verdict();
    if (plan && verdict) this.post({ kind: 'judged', version: plan.version, verdict });
  }
}
