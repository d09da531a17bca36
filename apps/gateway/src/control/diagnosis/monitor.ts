// Watches a site that has no plan pending, has its newest plan judged, and says when to make another.
import type { ParentSample } from '../../site/node-reports.js';
import { isOnline, type KnownNode } from '../../site/roster.js';
import { ping, record, type Effect } from '../events.js';
import { isOnTrial } from '../rollout/trial.js';
import { findSink, hasSettled, type Seen, type SiteView } from '../site-view.js';
import { SLEEPING_ABSENT_MS, sleepProblem, sleeps } from '../sleep.js';
import { RESUME, type MonitorMemory, type Outcome } from '../state.js';
import { findTrigger, keyOf, type Trigger } from './trigger.js';

/** While a decision waits for a slot and nothing tells the time, the sink is asked this often. */
const PING_MS = 250;
/** After the sink has connected, the other nodes get this long to do so. */
const RECONNECT_MS = 5000;

/** When the broker or the gateway has restarted, nodes that are not back yet must not pass for dead. */
function followConnection(
  { roster, plans, nowMs }: Seen<'roster' | 'plans' | 'nowMs'>,
  { connection: id }: KnownNode,
  known: MonitorMemory['connection'],
): MonitorMemory['connection'] {
  if (id === known.id && known.isWhole) return known;
  const sinceMs = id === known.id ? known.sinceMs : nowMs;
  const isBack = (served: { id: string }): boolean => {
    const node = roster.byId(served.id);
    return (
      node !== undefined && (isOnline(node) || (sleeps(plans.active) && node.isGivenUp === true))
    );
  };
  const isSlow = sleeps(plans.active) && roster.all().some(({ meshed }) => meshed !== false);
  const isWhole =
    nowMs - sinceMs >= (isSlow ? SLEEPING_ABSENT_MS : RECONNECT_MS) ||
    (plans.active?.plan.nodes ?? []).every(isBack);
  return { id, sinceMs, isWhole };
}

/** A meshed node has no connection to lose, so only asking tells a dead parent from a faded link. */
function parentsToProbe(
  { roster, reports }: Seen<'roster' | 'reports'>,
  unprobed: readonly ParentSample[],
): Map<KnownNode, ParentSample> {
  const parents = new Map<KnownNode, ParentSample>();
  for (const sample of unprobed) {
    const parent = roster.byAddress(sample.address);
    if (!parent?.meshed || !isOnline(parent) || reports.probes.has(parent.address)) continue;
    if (!parents.has(parent)) parents.set(parent, sample);
  }
  return parents;
}

function obstacleTo(
  { plans, facts, reports }: Seen<'plans' | 'facts' | 'reports'>,
  { reason, isRetry, dueSlot }: Trigger,
): string | undefined {
  const [newest] = plans.history;
  if (plans.active && facts.get('pinned')) return `${reason}, but the plan is pinned`;
  if (newest?.notes.verdict === 'rejected' && newest.notes.reason === reason)
    return `${reason}, but plan ${newest.version} was rejected`;
  if (isRetry && dueSlot > reports.slot)
    return `${reason}, but the last plan for that failed; the next is due in slot ${dueSlot}`;
  return undefined;
}

function keepTime(
  { reports: { slot }, nowMs, isAwaited }: Seen<'reports' | 'nowMs' | 'isAwaited'>,
  sink: KnownNode,
  lastSlot: MonitorMemory['lastSlot'],
): { lastSlot: MonitorMemory['lastSlot']; effects: Effect[] } {
  const hasMoved = slot !== lastSlot.slot;
  if (!hasMoved && nowMs - lastSlot.sinceMs < PING_MS) return { lastSlot, effects: [] };
  const effects: Effect[] =
    hasMoved || isAwaited(sink) ? [] : [{ kind: 'ask', asks: [ping(sink)] }];
  return { lastSlot: { slot, sinceMs: nowMs }, effects };
}

export function monitor(site: SiteView, memory: MonitorMemory): Outcome {
  const { plans, facts, reports } = site;
  const { active } = plans;
  if (plans.pending || !facts.get('surveyed')) return RESUME;

  const silent = [...reports.samples.values()].filter((sample) => sample.silent);
  const parents = parentsToProbe(
    site,
    silent.filter((sample) => !memory.probed.has(sample)),
  );
  if (parents.size > 0) {
    const probed = new Set([
      ...silent.filter((sample) => memory.probed.has(sample)),
      ...parents.values(),
    ]);
    const effects = [...parents.keys()].map((node): Effect => ({ kind: 'probe', node }));
    return { monitor: { ...memory, probed }, effects };
  }

  const sink = findSink(site);
  const isSettled = sink !== undefined && hasSettled(site);
  const connection = sink ? followConnection(site, sink, memory.connection) : memory.connection;
  const isWhole = sink !== undefined && connection.isWhole;
  const found = isWhole ? findTrigger(site, sink, isSettled) : undefined;
  const trigger = found && keyOf(site, found.reason) !== memory.futile ? found : undefined;
  const problem = trigger && obstacleTo(site, trigger);
  if (trigger && !problem && trigger.dueSlot <= reports.slot) {
    return {
      step: { kind: 'compute' },
      progress: { phase: 'planning' },
      monitor: { ...memory, connection },
      effects: [
        { kind: 'log', level: 'info', message: `planning: ${trigger.reason}` },
        { kind: 'compute', job: { owner: 'loop', trigger, base: active } },
      ],
    };
  }

  const onTrial = active && isOnTrial(active) ? active : undefined;
  const waitsForSlot = trigger !== undefined || onTrial !== undefined || silent.length > 0;
  const { lastSlot, effects } =
    sink && waitsForSlot
      ? keepTime(site, sink, memory.lastSlot)
      : { lastSlot: memory.lastSlot, effects: [] };
  const blocked = problem ? keyOf(site, problem) : memory.blocked;
  if (problem && blocked !== memory.blocked)
    effects.push(record({ kind: 'plan.blocked', message: problem }));
  if (onTrial) effects.push({ kind: 'judge', plan: isWhole ? onTrial : undefined });
  const dueSlot = trigger && trigger.dueSlot > reports.slot ? trigger.dueSlot : undefined;
  return {
    monitor: { ...memory, connection, lastSlot, blocked },
    progress: active
      ? { phase: 'running', dueSlot, problem: problem ?? sleepProblem(site) }
      : { phase: isSettled ? 'stranded' : 'waiting' },
    effects,
  };
}
