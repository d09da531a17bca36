import type { Plan, PlanNode, SleepingNode } from '@motewise/planner';
import type { Status } from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import { z } from 'zod';
import { cautiousPdr } from '../control/diagnosis/link-estimates.js';
import { findSink } from '../control/site-view.js';
import { layoutOf } from '../control/slotframe.js';
import { PHASES, type Progress } from '../control/state.js';
import {
  createInsightViews,
  type InsightViews,
  type InsightParts,
} from '../insight/insight-views.js';
import type { Leadership } from '../leadership.js';
import { profileOf } from '../meshtastic/profile.js';
import type { Requests } from '../mqtt/requests.js';
import type { Settings } from '../settings/settings.js';
import { DROP_REASONS, type MessageCounts } from '../site/message-counts.js';
import type { NodeReports } from '../site/node-reports.js';
import { isOnline, type KnownNode, type Roster } from '../site/roster.js';
import { siteNetwork, type NetworkParts } from '../site/site-network.js';
import type { GatewayEvent } from '../store/event-table.js';
import { PLAN_STATES, type StoredPlan } from '../store/plan-record.js';
import type { Store } from '../store/store.js';
import { createPlanHistory, type PlanHistory } from './plan-history.js';
import { createReadingViews, type ReadingViews } from './reading-views.js';

export type ViewParts = InsightParts &
  NetworkParts & {
    readonly settings: Pick<Settings, 'site'>;
    readonly store: Store;
    readonly roster: Roster;
    readonly counts: MessageCounts;
    readonly reports: Pick<NodeReports, 'duties'>;
    readonly requests: Pick<Requests, 'isWaitingFor'>;
  };

const count = z.int().min(0);

export const statusSchema = z.object({
  site: z.string(),
  healthy: z.boolean().describe('The broker is connected and the last commit worked'),
  leader: z.boolean().describe('This gateway plans the site. The others only take in readings'),
  phase: z.enum(PHASES),
  dueSlot: count
    .optional()
    .describe('When the survey ends, the armed plan starts, or a repair that is held off is due'),
  problem: z.string().optional(),
  nodes: count,
  online: count,
  planVersion: count.describe('The plan in effect; 0 for none'),
  pinned: z.boolean().describe('Only an operator changes the plan'),
  average: z
    .object({ quantity: count, value: z.number(), slot: count })
    .optional()
    .describe("The sink's last estimate of the average that the nodes gossip about"),
  storedReadings: count,
  duplicateReadings: count,
  messages: count,
  dropped: z.record(z.enum(DROP_REASONS), count),
});

export const nodeSchema = z.object({
  id: z.string(),
  name: z.string().optional().describe('What a Meshtastic node calls itself'),
  address: count,
  sink: z.boolean(),
  online: z.boolean(),
  boot: count,
  firmware: z.string(),
  capacity: z.object({
    neighbors: count,
    queue: count,
    cells: count,
    relays: count,
    kept: count.optional(),
  }),
  parent: z.string().nullable().describe('In the plan in effect'),
  planVersion: count
    .nullable()
    .describe('The plan it last said it follows; null if not heard from'),
  broadcast: count.nullable().describe('The last broadcast it confirmed'),
  awaited: z.boolean().describe('It has yet to answer a request'),
  forecast: z
    .object({
      dutyCycle: z.number(),
      currentUa: z.number(),
      lifetimeYears: z.number().nullable().describe('Of a full battery; null on mains'),
    })
    .optional()
    .describe('By the plan in effect, if that is a sleeping one'),
  reported: z
    .object({ dutyCycle: z.number(), at: z.iso.datetime() })
    .optional()
    .describe(
      'The share of time that its radio was on, by its last report since the gateway started',
    ),
});

export const linkSchema = z.object({
  from: z.string(),
  to: z.string(),
  sent: count.describe('A Meshtastic link counts nothing: its SNR gives `received` out of 1,000'),
  received: count,
  pdr: z.number(),
  plannedPdr: z.number().describe('The lower confidence bound that plans are made with'),
  rssiDbm: z.number().nullable(),
  rangeM: z.number().nullable(),
  reportedAt: z.iso.datetime(),
});

export const rolloutSchema = z.object({
  version: count,
  state: z.enum(PLAN_STATES),
  startSlot: count.nullable(),
  periodSlots: count.describe('The frame with its beacon and shared slots'),
});

export type GatewayStatus = z.infer<typeof statusSchema>;
export type NodeView = z.infer<typeof nodeSchema>;
export type LinkView = z.infer<typeof linkSchema>;
export type PlanView = Plan & z.infer<typeof rolloutSchema>;

/** The gateway's state as plain data: what the HTTP API serves. */
export interface Views extends PlanHistory, InsightViews, ReadingViews {
  status(): GatewayStatus;
  nodes(): NodeView[];
  node(id: string): NodeView | undefined;
  links(): LinkView[];
  /** The nodes and links, as the algorithms and the report take them. Only anchors are placed. */
  network(): Promise<Network>;
  /** The plan in effect. */
  plan(): PlanView | undefined;
  /** The plan on its way into effect. */
  pendingPlan(): PlanView | undefined;
  /** Any plan of the history. */
  planOf(version: number): Promise<PlanView | undefined>;
  /** Of the last 1,000, oldest first: the newest `limit` (100), or those past the id `after`. */
  events(query?: { readonly after?: number; readonly limit?: number }): GatewayEvent[];
}

function planView(stored: StoredPlan | undefined): PlanView | undefined {
  if (stored === undefined) return undefined;
  const { plan, version, state, startSlot } = stored;
  return { version, state, startSlot, periodSlots: layoutOf(stored).periodSlots, ...plan };
}

function nodeView(
  { requests, store, reports }: ViewParts,
  node: KnownNode,
  planned: (PlanNode & Partial<SleepingNode>) | undefined,
): NodeView {
  const { id, address, sink, boot, firmware, capacity, status } = node;
  const [planVersion, broadcast] = [status?.activeVersion ?? null, status?.broadcast ?? null];
  const [online, awaited] = [isOnline(node), requests.isWaitingFor(node)];
  const { parent = null, dutyCycle, currentUa = 0, lifetimeYears = null } = planned ?? {};
  const duty = reports.duties.get(address);
  return {
    id,
    name: profileOf(store, id)?.name,
    address,
    sink,
    online,
    boot,
    firmware,
    capacity,
    parent,
    planVersion,
    broadcast,
    awaited,
    forecast: dutyCycle === undefined ? undefined : { dutyCycle, currentUa, lifetimeYears },
    reported: duty && { dutyCycle: duty.dutyCycle, at: new Date(duty.atMs).toISOString() },
  };
}

function averageAt(status: Status | undefined): GatewayStatus['average'] {
  const value = status?.average?.estimate;
  if (!status?.average || value === undefined) return undefined;
  return { quantity: status.average.quantity, value, slot: status.slot };
}

/** How the leader is getting on, as far as the store shows it. */
function storedProgress({ store: { plans }, settings }: ViewParts): Progress {
  if (settings.meshtastic) return { phase: 'observing' };
  const { state } = plans.pending ?? {};
  if (state === 'proposed' || state === 'staging' || state === 'armed') return { phase: state };
  return { phase: plans.active ? 'running' : 'waiting' };
}

export function createViews(
  parts: ViewParts,
  leadership: Pick<Leadership, 'fault' | 'term'>,
  broker: { readonly connected: boolean },
): Views {
  const { settings, store, roster, counts } = parts;
  const idOf = (address: number): string | undefined => roster.byAddress(address)?.id;
  return {
    ...createPlanHistory(parts),
    ...createInsightViews(parts),
    ...createReadingViews(parts),
    status() {
      const { controller, listener } = leadership.term ?? {};
      const progress = controller?.progress ?? storedProgress(parts);
      const { messages, dropped } = counts;
      const storeFault = leadership.fault ?? store.committer.fault;
      const fault = broker.connected
        ? ((storeFault && `the store cannot commit: ${storeFault.message}`) ?? listener?.fault)
        : 'the broker is not connected';
      return {
        site: settings.site,
        healthy: !fault,
        leader: leadership.term !== undefined,
        ...progress,
        problem: fault ?? progress.problem ?? listener?.problem,
        nodes: roster.size,
        online: roster.online().length,
        planVersion: store.plans.active?.version ?? 0,
        pinned: store.facts.get('pinned') > 0,
        average: averageAt(findSink({ roster, plans: store.plans })?.status),
        storedReadings: store.counters.stored,
        duplicateReadings: store.duplicates,
        messages,
        dropped: { ...dropped },
      };
    },
    nodes() {
      const planned = new Map(store.plans.active?.plan.nodes.map((node) => [node.id, node]));
      return roster.all().map((node) => nodeView(parts, node, planned.get(node.id)));
    },
    node(id) {
      const node = roster.byId(id);
      return (
        node &&
        nodeView(
          parts,
          node,
          store.plans.active?.plan.nodes.find((each) => each.id === id),
        )
      );
    },
    links: () =>
      store.links.all().flatMap(({ sender, receiver, reportedMs, ...sample }) => {
        const [from, to] = [idOf(sender), idOf(receiver)];
        if (from === undefined || to === undefined) return [];
        const estimates = { pdr: sample.received / sample.sent, plannedPdr: cautiousPdr(sample) };
        return {
          from,
          to,
          ...sample,
          ...estimates,
          reportedAt: new Date(reportedMs).toISOString(),
        };
      }),
    network: () => siteNetwork(parts),
    plan: () => planView(store.plans.active),
    pendingPlan: () => planView(store.plans.pending),
    planOf: async (version) => planView(await store.plans.find(version)),
    events: ({ after, limit = 100 } = {}) => store.events.select(limit, after),
  };
}
