import type { Settings } from '../settings/settings.js';
import type { Store } from '../store/store.js';
import { isLocating } from './locator.js';
import type { FusedView, GroupView, PositionsView } from './results.js';
import { groupView, type GroupState } from './sensor-group.js';

export interface InsightParts {
  readonly settings: Pick<Settings, 'anchors' | 'groups' | 'meshtastic'>;
  readonly store: Pick<Store, 'results'>;
}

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

export { fusedSchema, groupSchema, positionsSchema } from './results.js';
export type { FusedView, GroupView, PositionsView };
