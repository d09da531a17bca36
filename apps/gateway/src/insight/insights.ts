import type { Context } from '../context.js';
import { Fuser } from './fuser.js';
import { Locator } from './locator.js';

/** Starts finding positions and fusing groups. Call `close` once `changes` has closed. */
export function startInsights(context: Context): { close: () => Promise<void> } {
  const { changes, log } = context;
  const stopping = new AbortController();
  const running = [new Locator(context).run(stopping.signal), new Fuser(context).run()].map(
    (work) => work.catch((error: Error) => changes.closed || log.error(error.message)),
  );
  return {
    async close() {
      stopping.abort();
      await Promise.all(running);
    },
  };
}
