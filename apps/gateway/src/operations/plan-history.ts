import type { PlanDiff } from '@motewise/planner';
import { z } from 'zod';
import { diffFrom } from '../control/shell/diff-plans.js';
import { PLAN_STATES, type PlanRecord } from '../store/plan-record.js';
import { PLAN_KINDS } from '../store/plan-record.js';
import type { Store } from '../store/store.js';

export interface HistoryParts {
  readonly store: Pick<Store, 'plans'>;
}

const count = z.int().min(0);

export const planSummarySchema = z.object({
  version: count,
  state: z.enum(PLAN_STATES),
  createdAt: z.iso.datetime(),
  startSlot: count.nullable(),
  kind: z.enum(PLAN_KINDS),
  reason: z.string(),
  outcome: z.string().optional().describe('How it was judged, or why it never started'),
  base: count.optional().describe('The plan that was in effect when it was made'),
  frameSlots: count.optional(),
  added: count.optional().describe('Nodes, against its base'),
  removed: count.optional(),
  changed: count.optional(),
  delivery: z
    .object({ before: z.number(), after: z.number() })
    .optional()
    .describe('The readings that arrived in a frame, of the nodes that both plans serve'),
});

export const planDiffSchema = z.object({
  added: z.array(z.string()),
  removed: z.array(z.string()),
  changed: z.array(
    z.object({
      id: z.string(),
      settings: z.array(
        z.enum(['parent', 'cells', 'beaconSlot', 'relayFor', 'clusterHead', 'txPowerDbm']),
      ),
      parent: z.object({ before: z.string().nullable(), after: z.string().nullable() }).optional(),
    }),
  ),
  frameSlots: z.object({ before: count, after: count }),
});

export type PlanSummary = z.infer<typeof planSummarySchema>;

export interface PlanHistory {
  /** The last 100 plans, newest first. */
  plans(): PlanSummary[];
  /** How a plan differs from the plan `from`, by default its base. Undefined if either is not stored. */
  planDiff(version: number, from?: number): Promise<PlanDiff | undefined>;
}

function summaryOf({ version, state, createdMs, startSlot, notes }: PlanRecord): PlanSummary {
  const { kind = 'full', reason = 'not recorded', outcome, base, size, delivery } = notes;
  const createdAt = new Date(createdMs).toISOString();
  return { version, state, createdAt, startSlot, kind, reason, outcome, base, ...size, delivery };
}

export function createPlanHistory({ store: { plans } }: HistoryParts): PlanHistory {
  return {
    plans: () => plans.history.map(summaryOf),
    async planDiff(version, from) {
      const later = await plans.find(version);
      const baseVersion = from ?? later?.notes.base;
      const base = baseVersion === undefined ? undefined : await plans.find(baseVersion);
      return later && (base || baseVersion === undefined) ? diffFrom(base, later.plan) : undefined;
    },
  };
}
