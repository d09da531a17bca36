import { quote } from '@motewise/core';
import type { Network } from '@motewise/radio';
import type { Context } from '../context.js';
import { inWorker } from '../in-worker.js';
import type { PositionsView } from './insight-views.js';

/** Reports come in bursts, so it waits for this much quiet, or for `locateMs` if none comes. */
const QUIET_MS = 200;

function reportedNetwork({ roster, store, settings }: Context): Network {
  const anchors = new Map(settings.anchors.map((anchor) => [anchor.id, anchor]));
  const links = store.links
    .all()
    .flatMap(({ sender, receiver, sent, received, rssiDbm, rangeM }) => {
      const [from, to] = [sender, receiver].map((address) => roster.byAddress(address)?.id);
      if (from === undefined || to === undefined || received === 0) return [];
      return [
        {
          from,
          to,
          pdr: received / sent,
          rssiDbm: rssiDbm ?? undefined,
          distanceM: rangeM ?? undefined,
        },
      ];
    });
  return { nodes: roster.all().map(({ id }) => anchors.get(id) ?? { id }), links };
}

/** Works the positions out again whenever the nodes have reported, but at most every `locateMs`. */
export class Locator {
  constructor(private readonly context: Context) {}

  /** Ends by rejecting, when the gateway closes. */
  async run(signal: AbortSignal): Promise<void> {
    const { changes, tally, settings, store, log } = this.context;
    // The anchors may have changed since the stored positions were found.
    let [located, nextMs] = [store.facts.get('surveyed') ? -1 : 0, 0];
    while (settings.anchors.length > 0) {
      await changes.until(() => tally.reports !== located && performance.now() >= nextMs);
      const latestMs = performance.now() + settings.locateMs;
      do {
        located = tally.reports;
        await changes.pause(QUIET_MS);
      } while (tally.reports !== located && performance.now() < latestMs);
      await this.locate(signal).catch(
        (error: Error) =>
          signal.aborted || log.error({ cause: error.message }, 'cannot find the positions'),
      );
      nextMs = performance.now() + settings.locateMs;
    }
  }

  private async locate(signal: AbortSignal): Promise<void> {
    const { roster, store, settings, publish, changes } = this.context;
    const found = await inWorker(
      'localize',
      [reportedNetwork(this.context), { seed: settings.seed }],
      signal,
    );
    const strangers = settings.anchors.filter(({ id }) => !roster.byId(id));
    const result: PositionsView = {
      positions: Object.entries(found.positions).map(([id, position]) => ({ id, ...position })),
      unlocalized: found.unlocalized,
      warnings: [
        ...strangers.map(({ id }) => `anchor ${quote(id)} has never said hello`),
        ...found.warnings,
      ],
      computedAt: new Date().toISOString(),
    };
    if (changes.closed) return;
    await store.results.save([{ kind: 'positions', name: '', value: result }]);
    for (const position of result.positions) publish('position', position.id, position);
    changes.notify();
  }
}
