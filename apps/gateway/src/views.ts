import type { Plan } from '@motewise/planner';
import { QUANTITIES, type Status } from '@motewise/protocol';
import { z } from 'zod';
import type { Context } from './context.js';
import { airLayout } from './control/air-layout.js';
import { cautiousPdr } from './control/link-estimates.js';
import { PHASES, type Progress } from './control/manager.js';
import { findSink } from './control/plan-need.js';
import type { InsightViews } from './insight/insight-views.js';
import { isOnline } from './roster.js';
import { PLAN_STATES, type StoredPlan } from './store/plan-table.js';
import { DROP_REASONS } from './tally.js';

const count = z.int().min(0);

export const statusSchema = z.object({
  site: z.string(),
  healthy: z.boolean().describe('The broker is connected and the last commit worked'),
  phase: z.enum(PHASES),
  dueSlot: count.optional().describe('When the survey ends or the armed plan starts'),
  problem: z.string().optional(),
  nodes: count,
  online: count,
  planVersion: count.describe('The plan in effect; 0 for none'),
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
  address: count,
  sink: z.boolean(),
  online: z.boolean(),
  boot: count,
  firmware: z.string(),
  capacity: z.object({ neighbors: count, queue: count, cells: count, relays: count }),
  parent: z.string().nullable().describe('In the plan in effect'),
  planVersion: count
    .nullable()
    .describe('The plan it last said it follows; null if not heard from'),
  broadcast: count.nullable().describe('The last broadcast it confirmed'),
  awaited: z.boolean().describe('It has yet to answer a request'),
});

export const linkSchema = z.object({
  from: z.string(),
  to: z.string(),
  sent: count,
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

export const readingSchema = z.object({
  id: count.describe('Rises in the order of storing'),
  node: z.string().nullable().describe('Null if the node has never said hello'),
  address: count,
  boot: count,
  sequence: count,
  slot: count,
  receivedAt: z.iso.datetime(),
  measurements: z.array(
    z.object({ quantity: count, name: z.string().optional(), value: z.number() }),
  ),
});

export type GatewayStatus = z.infer<typeof statusSchema>;
export type NodeView = z.infer<typeof nodeSchema>;
export type LinkView = z.infer<typeof linkSchema>;
export type PlanView = Plan & z.infer<typeof rolloutSchema>;
export type ReadingView = z.infer<typeof readingSchema>;

export interface ReadingQuery {
  readonly node?: string;
  /** With it, the oldest readings past this id; without it, the newest. */
  readonly after?: number;
  /** Default 100. */
  readonly limit?: number;
}

/** The gateway's state as plain data: what the HTTP API serves. */
export interface Views extends InsightViews {
  status(): GatewayStatus;
  nodes(): NodeView[];
  links(): LinkView[];
  /** The plan in effect. */
  plan(): PlanView | undefined;
  /** The plan on its way into effect. */
  pendingPlan(): PlanView | undefined;
  /** Oldest first. */
  readings(query?: ReadingQuery): ReadingView[];
}

const QUANTITY_NAMES = new Map(
  Object.entries(QUANTITIES).map(([name, quantity]): [number, string] => [quantity, name]),
);

function planView(stored: StoredPlan | undefined): PlanView | undefined {
  if (stored === undefined) return undefined;
  const { plan, ...rollout } = stored;
  return { ...rollout, periodSlots: airLayout(plan).periodSlots, ...plan };
}

function averageAt(status: Status | undefined): GatewayStatus['average'] {
  const value = status?.average?.estimate;
  if (!status?.average || value === undefined) return undefined;
  return { quantity: status.average.quantity, value, slot: status.slot };
}

export function createViews(
  context: Context,
  insights: InsightViews,
  live: () => { progress: Progress; connected: boolean },
): Views {
  const { settings, store, roster, requests, tally } = context;
  const idOf = (address: number): string | undefined => roster.byAddress(address)?.id;
  return {
    ...insights,
    status() {
      const { progress, connected } = live();
      const { storedReadings, duplicateReadings, messages, dropped } = tally;
      const fault = connected
        ? store.fault && `the store cannot commit: ${store.fault.message}`
        : 'the broker is not connected';
      return {
        site: settings.site,
        healthy: !fault,
        ...progress,
        problem: fault ?? progress.problem,
        nodes: roster.size,
        online: roster.online().length,
        planVersion: store.plans.active?.version ?? 0,
        average: averageAt(findSink(context)?.status),
        storedReadings,
        duplicateReadings,
        messages,
        dropped: { ...dropped },
      };
    },
    nodes() {
      const parents = new Map(store.plans.active?.plan.nodes.map(({ id, parent }) => [id, parent]));
      return roster.all().map((node) => {
        const { id, address, sink, boot, firmware, capacity, status } = node;
        const [planVersion, broadcast] = [status?.activeVersion ?? null, status?.broadcast ?? null];
        return {
          id,
          address,
          sink,
          online: isOnline(node),
          boot,
          firmware,
          capacity,
          parent: parents.get(id) ?? null,
          planVersion,
          broadcast,
          awaited: requests.isWaitingFor(node),
        };
      });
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
    plan: () => planView(store.plans.active),
    pendingPlan: () => planView(store.plans.pending),
    readings({ node, after, limit = 100 } = {}) {
      const origin = node === undefined ? undefined : (roster.byId(node)?.address ?? 0);
      return store.readings
        .select({ origin, after, limit })
        .map(({ origin: address, receivedMs, measurements, ...rest }) => ({
          ...rest,
          node: idOf(address) ?? null,
          address,
          receivedAt: new Date(receivedMs).toISOString(),
          measurements: measurements.map((each) => ({
            ...each,
            name: QUANTITY_NAMES.get(each.quantity),
          })),
        }));
    },
  };
}
