import type { Context } from '../context.js';
import { Fuser } from './fuser.js';
import type { InsightViews } from './insight-views.js';
import { Locator } from './locator.js';

/** Starts finding positions and fusing groups. Call `close` once `changes` has closed. */
export function startInsights(context: Context): {
  views: InsightViews;
  close: () => Promise<void>;
} {
  const { store, changes, log } = context;
  const [locator, fuser, stopping] = [
    new Locator(context),
    new Fuser(context),
    new AbortController(),
  ];
  const running = [locator.run(stopping.signal), fuser.run()].map((work) =>
    work.catch((error: Error) => changes.closed || log.error(error.message)),
  );
  return {
    views: {
      positions: () => locator.latest,
      groups: () => fuser.views,
      fused: (group, { after, limit = 100 } = {}) =>
        store.results.fused(group, limit, after).map(({ storedMs, ...rest }) => ({
          ...rest,
          storedAt: new Date(storedMs).toISOString(),
        })),
    },
    async close() {
      stopping.abort();
      await Promise.all(running);
    },
  };
}
