// A site of a few lines per node, on a clock of its own, to drive `transition` without any I/O.
import { diffPlans } from '@motewise/planner';
import { hello } from '../gateway.fixture.js';
import { resolveSettings } from '../settings/settings.js';
import { NodeReports } from '../site/node-reports.js';
import { isOnline, Roster } from '../site/roster.js';
import { FactTable } from '../store/fact-table.js';
import { LinkTable } from '../store/link-table.js';
import { PlanTable } from '../store/plan-table.js';
import { proposalOf } from './planning/proposal.js';
import { initialState } from './state.js';
import { transition } from './transition.js';

const NO_DISK = { keep() {}, write: async () => undefined };

/** A star around the sink. A node keeps its cell from plan to plan. */
function starPlan(nodes) {
  const leaves = nodes.filter(({ sink }) => !sink);
  return {
    sink: 'a',
    frameSlots: 8,
    beaconSlots: 8,
    nodes: nodes.map(({ id, address, sink }) => ({
      ...{ id, parent: sink ? null : 'a', beaconSlot: address },
      ...{ relays: [], txPowerDbm: 0, clusterHead: id },
    })),
    cells: leaves.map(({ id, address }) => ({
      slot: address,
      channelOffset: 0,
      from: id,
      to: 'a',
    })),
  };
}

export class ModelSite {
  nowMs = 0;
  /** Called before each event's effects are performed. */
  onTransition = () => undefined;
  readonly plans = new PlanTable(undefined, NO_DISK);
  readonly facts = new FactTable(undefined, NO_DISK);
  readonly links = new LinkTable(undefined, NO_DISK);
  demands = { site: {}, nodes: new Map() };
  readonly events = [];
  readonly made = new Map();
  /** By id: the versions that each node has confirmed a config for. */
  readonly confirmed = new Map();
  private connections = 0;

  constructor(ids, settings, random) {
    this.random = random;
    this.settings = resolveSettings({
      leadSlots: 50,
      surveyRounds: 16,
      absentMs: 3000,
      patienceMs: 2000,
      settleMs: 1000,
      ...settings,
    });
    this.nodes = [...ids].map((id, at) => ({
      id,
      address: at + 1,
      boot: 1,
      isAlive: true,
      active: 0,
      staged: 0,
    }));
    this.restart();
  }

  get slot() {
    return Math.floor(this.nowMs / 10);
  }

  /** The gateway loses all but its store. */
  restart() {
    const stored = (this.roster?.all() ?? []).map((node) => ({ ...node }));
    this.roster = new Roster(stored, 100, { nowMs: () => this.nowMs });
    this.reports = new NodeReports();
    this.state = initialState(this.random.int(2 ** 31), this.nowMs + this.settings.patienceMs);
    [this.open, this.jobs] = [[], []];
    for (const node of this.nodes) node.isConnected = false;
  }

  kill(node) {
    node.isAlive = node.isConnected = false;
    const known = this.roster.byId(node.id);
    if (known) this.roster.disconnect(known, known.connection);
  }

  revive(node) {
    if (!node.isAlive)
      Object.assign(node, {
        isAlive: true,
        boot: node.boot + 1,
        staged: 0,
        next: undefined,
        survey: undefined,
      });
  }

  view() {
    const { nowMs, settings, roster, reports, links, plans, facts } = this;
    const isAwaited = (node) => this.open.some((ask) => ask.node === node);
    return {
      demands: this.demands,
      nowMs,
      settings,
      roster,
      reports,
      links,
      plans,
      facts,
      isAwaited,
      readings: { lastId: 0, isStoreFailing: false },
    };
  }

  /** Returns the cause, if the event was refused. */
  async post(event) {
    const [before, site] = [this.state, this.view()];
    const result = transition(before, event, site);
    this.onTransition(before, event, site, result);
    this.state = result.state;
    for (const effect of result.effects) await this.perform(effect);
    return result.effects.find(({ kind }) => kind === 'refuse')?.cause;
  }

  /** Time passes. Messages and computations take a random part of it, or longer. */
  async pass(ms) {
    this.nowMs += ms;
    const isQuick = () => this.random.float() < 0.7;
    for (const node of this.nodes) if (node.isAlive && isQuick()) await this.run(node);
    for (const ask of [...this.open]) if (isQuick()) await this.deliver(ask);
    if (this.jobs.length > 0 && isQuick()) await this.post(this.jobs.shift());
    for (let step; step !== this.state.step.kind || step === 'resume';) {
      step = this.state.step.kind;
      await this.post({ kind: 'tick' });
    }
  }

  private statusOf({ active, staged, next, carriedFrom }) {
    const announcedVersion = next?.version ?? active;
    return {
      slot: this.slot,
      activeVersion: active,
      stagedVersion: staged,
      announcedVersion,
      carriedFrom,
    };
  }

  private async run(node) {
    const { id, address, boot, next, survey } = node;
    if (next?.startSlot <= this.slot) {
      const isCarried = node.staged !== next.version && next.amends === node.active;
      node.carriedFrom = isCarried ? (node.carriedFrom ?? node.active) : undefined;
      node.active = isCarried ? next.version : 0;
      [node.current, node.next] = [next.version, undefined];
    }
    if (node.staged && node.staged === node.current)
      Object.assign(node, { active: node.staged, staged: 0, carriedFrom: undefined });
    const status = this.statusOf(node);
    if (!node.isConnected) {
      node.isConnected = true;
      const known = this.roster.admit(
        hello(id, address, { boot, sink: id === 'a', status, connection: ++this.connections }),
      );
      await this.post({ kind: 'greeted', nodes: [known] });
    }
    this.roster.byId(id).status = status;
    if (id === 'a') this.reports.slot = this.slot;
    if (survey && this.slot < survey.startSlot + survey.rounds * survey.roundSlots) return;
    const heard = this.nodes.filter((other) => other !== node && other.isAlive);
    this.links.save(
      address,
      heard.map((other) => ({ address: other.address, sent: 64, received: 64 })),
      0,
      1,
    );
    if (survey) this.roster.byId(id).finishedSurvey = survey.id;
  }

  private async deliver(ask) {
    const { node: known, requests, inquiry, untilMs } = ask;
    const node = this.nodes[known.address - 1];
    const isHeard = node.isConnected && isOnline(known);
    if (!isHeard && this.nowMs < untilMs) return;
    this.open.splice(this.open.indexOf(ask), 1);
    for (const request of isHeard ? requests : []) {
      if (request.kind === 'survey') node.survey = request;
      if (request.kind === 'activate' && request.version > (node.current ?? 0)) node.next = request;
      if (request.kind !== 'config') continue;
      if (request.version !== node.active || node.carriedFrom) node.staged = request.version;
      this.confirmed.set(node.id, [...(this.confirmed.get(node.id) ?? []), request.version]);
    }
    const receipt = isHeard
      ? { refusal: 0, status: (known.status = this.statusOf(node)) }
      : undefined;
    if (inquiry)
      await this.post({ kind: 'answered', answers: [{ inquiry, node: known, receipt }] });
  }

  private computed(job) {
    const { trigger, base, former } = job;
    const again = former ?? (trigger.method === 'rollback' && this.made.get(base.notes.base));
    const plan = again ? again.plan : starPlan(trigger.damage.nodes);
    const diff = diffPlans(base?.plan ?? starPlan([]), plan);
    const isSame = diff.added.length + diff.removed.length === 0;
    const method =
      trigger.method !== 'repair' || again ? 'replanned' : isSame ? 'kept' : 'repaired';
    const draft = { plan, method, links: [], fades: [], amends: trigger.method !== 'afresh' };
    return { kind: 'computed', job, proposal: proposalOf(draft, diff, base, false) };
  }

  private async perform(effect) {
    const { kind, inquiry, proposal } = effect;
    const untilMs = this.nowMs + this.settings.patienceMs;
    if (kind === 'ask') this.open.push(...effect.asks.map((ask) => ({ ...ask, inquiry, untilMs })));
    if (kind === 'compute') this.jobs.push(this.computed(effect.job));
    if (kind === 'propose')
      this.made.set(
        effect.version,
        await this.plans.propose(proposal.plan, effect.version - 1, proposal.notes, proposal.basis),
      );
    if (kind === 'advance') await this.plans.advance(effect.state, effect);
    if (kind === 'annotate') await this.plans.annotateActive(effect.notes);
    if (kind === 'setFact') this.facts.set(effect.name, effect.value);
    if (kind === 'forgetLinks') this.links.clear();
    if (kind === 'record') this.events.push(effect.event);
  }
}
