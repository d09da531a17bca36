import { Fuser, type FuserParts } from './fuser.js';
import { Locator, type LocatorParts } from './locator.js';

/** Starts finding positions and fusing groups. Call `close` once `changes` has closed. */
export function startInsights(parts: FuserParts & LocatorParts): { close: () => Promise<void> } {
  const { changes, log } = parts;
  const stopping = new AbortController();
  const running = [new Locator(parts).run(stopping.signal), new Fuser(parts).run()].map((work) =>
    work.catch((error: Error) => changes.closed || log.error(error.message)),
  );
  return {
    async close() {
      stopping.abort();
      await Promise.all(running);
    },
  };
}
