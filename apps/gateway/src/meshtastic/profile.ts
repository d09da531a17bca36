import { isOnline, type Roster } from '../site/roster.js';
import type { Store } from '../store/store.js';

export interface PresenceParts {
  readonly roster: Roster;
  readonly store: Pick<Store, 'facts' | 'results'>;
}

/** A running mean of what one node has heard of another. */
export interface Signal {
  readonly snrDb: number;
  readonly rssiDbm?: number;
  readonly atMs: number;
}

/** What is known of a Meshtastic node. It is stored as JSON, so a field keeps its meaning for good. */
export interface Profile {
  readonly heardMs: number;
  readonly name?: string;
  readonly relays?: boolean;
  /** Only an exact one. */
  readonly place?: { readonly lat: number; readonly lon: number };
  /** When it last listed all of its neighbors. */
  readonly listedMs?: number;
  /** By the sender's id. */
  readonly signals: Readonly<Record<string, Signal>>;
}

export const NO_PROFILE: Profile = { heardMs: 0, signals: {} };

export function profileOf({ results }: Pick<Store, 'results'>, id: string): Profile | undefined {
  return results.get('profile', id) as Profile | undefined;
}

/** Sets who is online by the store, for a gateway that has not been listening. */
export function recallPresence({ roster, store }: PresenceParts, silentMs: number): void {
  roster.setRemoved(store.facts.removed());
  for (const node of roster.all()) {
    const profile = profileOf(store, node.id);
    if (!profile) continue;
    if (Date.now() - profile.heardMs >= silentMs) roster.disconnect(node, node.connection);
    else if (!isOnline(node)) roster.overhear(node);
  }
}
