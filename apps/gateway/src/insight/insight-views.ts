import { z } from 'zod';
import type { Settings } from '../settings/settings.js';
import type { Store } from '../store/store.js';
import { isLocating } from './locator.js';
import { groupView, type GroupState } from './sensor-group.js';

export interface InsightParts {
  readonly settings: Pick<Settings, 'anchors' | 'groups' | 'meshtastic'>;
  readonly store: Pick<Store, 'results'>;
}

const count = z.int().min(0);

export const positionsSchema = z.object({
  positions: z.array(
    z.object({
      id: z.string(),
      x: z.number(),
      y: z.number(),
      z: z.number().optional(),
      errorM: z
        .number()
        .describe('The node is within this distance 19 times in 20; 0 for an anchor'),
    }),
  ),
  unlocalized: z.array(z.string()).describe('The nodes that the reports do not put in one place'),
  warnings: z.array(z.string()),
  computedAt: z.iso.datetime(),
});

export const groupSchema = z.object({
  name: z.string(),
  quantity: count,
  slot: count.nullable().describe('The start of the last round that was fused'),
  value: z.number().nullable(),
  sensors: z.array(
    z.object({
      id: z.string(),
      reputation: z.number().describe('Near 1 if it agrees with its peers, near 0 if not'),
    }),
  ),
  redundant: z
    .array(z.object({ id: z.string(), explainedBy: z.array(z.string()) }))
    .describe('Sensors whose recent readings follow from those of others'),
});

export const fusedSchema = z.object({
  id: count,
  slot: count,
  value: z.number(),
  storedAt: z.iso.datetime(),
});

export type PositionsView = z.infer<typeof positionsSchema>;
export type GroupView = z.infer<typeof groupSchema>;
export type FusedView = z.infer<typeof fusedSchema>;

export interface InsightViews {
  /** Undefined without `anchors` or `meshtastic`, and until the first reports. */
  positions(): PositionsView | undefined;
  groups(): GroupView[];
  /** A group's fused values, oldest first: the newest `limit` (100), or those past the id `after`. */
  fused(
    group: string,
    query?: { readonly after?: number; readonly limit?: number },
  ): Promise<FusedView[]>;
}

/** They come from the store, so a gateway that does not lead has them too. */
/** Puts a result on MQTT as JSON, for whoever listens now. */
export type PublishResult = (kind: 'position' | 'group', name: string, result: object) => void;

export function createInsightViews({ store: { results }, settings }: InsightParts): InsightViews {
  return {
    positions: () =>
      isLocating(settings) ? (results.get('positions') as PositionsView | undefined) : undefined,
    groups: () =>
      settings.groups.map((group) =>
        groupView(group, results.get('group', group.name) as GroupState | undefined),
      ),
    async fused(group, { after, limit = 100 } = {}) {
      const values = await results.fused(group, limit, after);
      return values.map(({ storedMs, ...rest }) => ({
        ...rest,
        storedAt: new Date(storedMs).toISOString(),
      }));
    },
  };
}
