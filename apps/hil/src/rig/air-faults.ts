import { InputError, quote, requireNumber } from '@motewise/core';
import type { Link } from '@motewise/radio';
import type { Air, Jamming } from './air.js';
import type { Journal } from './journal.js';

/** Each fault holds from the next slot, and returns the function that ends it. */
export interface AirFaults {
  /** The two nodes no longer hear or disturb each other. With `oneWay`, `to` still reaches `from`. */
  cut(from: string, to: string, options?: { oneWay?: boolean }): () => void;
  /** Sets the delivery ratio of a link. */
  degrade(from: string, to: string, pdr: number, options?: { oneWay?: boolean }): () => void;
  /** Cuts every link between these nodes and the others. */
  partition(nodes: readonly string[]): () => void;
  jam(jamming?: Jamming): () => void;
}

export function createAirFaults(
  air: Air,
  journal: Journal,
  requireNode: (id: string) => void,
): AirFaults {
  function logged(text: string, end: () => void): () => void {
    journal.add('fault', text);
    return () => {
      journal.add('fault', `end of: ${text}`);
      end();
    };
  }

  /** A fault on a link that does not exist would pass for one that the network survived. */
  function select(from: string, to: string, oneWay = false): (link: Link) => boolean {
    [from, to].forEach(requireNode);
    const matches = (link: Link): boolean =>
      (link.from === from && link.to === to) || (!oneWay && link.from === to && link.to === from);
    if (!air.network.links.some(matches))
      throw new InputError(`has no link from ${quote(from)} to ${quote(to)}`, { item: 'rig' });
    return matches;
  }

  return {
    cut(from, to, { oneWay } = {}) {
      const matches = select(from, to, oneWay);
      return logged(
        `cut ${from} ${oneWay ? '>' : '-'} ${to}`,
        air.changeLinks((link) => (matches(link) ? undefined : link)),
      );
    },
    degrade(from, to, pdr, { oneWay } = {}) {
      requireNumber(pdr, 'pdr', { min: 0, max: 1 });
      const matches = select(from, to, oneWay);
      const change = (link: Link): Link =>
        matches(link) ? { ...link, pdr, channelPdr: undefined } : link;
      return logged(
        `degrade ${from} ${oneWay ? '>' : '-'} ${to} to ${pdr}`,
        air.changeLinks(change),
      );
    },
    partition(nodes) {
      nodes.forEach(requireNode);
      const inside = new Set(nodes);
      const change = (link: Link): Link | undefined =>
        inside.has(link.from) === inside.has(link.to) ? link : undefined;
      return logged(`partition ${nodes.join(', ')}`, air.changeLinks(change));
    },
    jam(jamming = {}) {
      jamming.nodes?.forEach(requireNode);
      for (const channel of jamming.channels ?? [])
        requireNumber(channel, 'channel', { integer: true, min: 11, max: 26 });
      return logged(`jam ${JSON.stringify(jamming)}`, air.jam(jamming));
    },
  };
}
