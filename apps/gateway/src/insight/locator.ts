import { quote } from '@motewise/core';
import { isPlaced } from '@motewise/radio';
import type { Logger } from 'pino';
import { withSignalLevels } from '../meshtastic/link-quality.js';
import type { Changes } from '../runtime/changes.js';
import { inWorker } from '../runtime/in-worker.js';
import type { Settings } from '../settings/settings.js';
import type { MessageCounts } from '../site/message-counts.js';
import { siteNetwork, type NetworkParts } from '../site/site-network.js';
import type { Store } from '../store/store.js';
import type { PositionsView, PublishResult } from './results.js';

export type LocatorParts = NetworkParts & {
  readonly settings: Pick<Settings, 'locateMs' | 'seed'>;
  readonly store: Pick<Store, 'facts'>;
  readonly counts: Pick<MessageCounts, 'reports'>;
  readonly changes: Changes;
  readonly publish: PublishResult;
  readonly log: Logger;
};

/** Reports come in bursts, so it waits for this much quiet, or for `locateMs` if none comes. */
const QUIET_MS = 200;

/** Without `anchors`, a Meshtastic mesh has those of its nodes that know where they are. */
export const isLocating = ({
  anchors,
  meshtastic,
}: Pick<Settings, 'anchors' | 'meshtastic'>): boolean =>
  anchors.length > 0 || meshtastic !== undefined;

/** Works the positions out again whenever the nodes have reported, but at most every `locateMs`. */
export class Locator {
  constructor(private readonly parts: LocatorParts) {}

  /** Ends by rejecting, when the gateway closes. */
  async run(signal: AbortSignal): Promise<void> {
    const { changes, counts, settings, store, log } = this.parts;
    // The anchors may have changed since the stored positions were found.
    let [located, nextMs] = [
      store.facts.get('surveyed') || store.results.get('positions') ? -1 : 0,
      0,
    ];
    while (isLocating(settings)) {
      await changes.until(() => counts.reports !== located && performance.now() >= nextMs);
      const latestMs = performance.now() + settings.locateMs;
      do {
        located = counts.reports;
        await changes.pause(QUIET_MS);
      } while (counts.reports !== located && performance.now() < latestMs);
      await this.locate(signal).catch(
        (error: Error) =>
          signal.aborted || log.error({ cause: error.message }, 'cannot find the positions'),
      );
      nextMs = performance.now() + settings.locateMs;
    }
  }

  private async locate(signal: AbortSignal): Promise<void> {
    const { roster, store, settings, publish, changes } = this.parts;
    const { nodes, links } = await siteNetwork(this.parts);
    const heard = links.filter(({ pdr, assumed }) => pdr > 0 && !assumed);
    const network = { nodes, links: settings.meshtastic ? withSignalLevels(store, heard) : heard };
    const found =
      settings.anchors.length > 0 || nodes.some(isPlaced)
        ? await inWorker('localize', [network, { seed: settings.seed }], signal)
        : {
            positions: {},
            unlocalized: nodes.map(({ id }) => id),
            warnings: ['no node has sent an exact position, and there are no anchors'],
          };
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
