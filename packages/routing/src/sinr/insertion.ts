import { affectanceOn, headroomMw } from '@motewise/capacity/internal';
import type { Instance } from './instance.js';

export interface Insertion {
  /** What the evicted links were worth. */
  readonly cost: number;
  readonly set: number[];
}

/**
 * A link that no path uses has no price, yet it is not free: it must push others out of some slot.
 * Returns a function that finds, for any link, the cheapest such exchange among `sets`.
 */
export function createInserter(
  { channel, links }: Instance,
  sets: readonly number[][],
  prices: Float64Array,
): (link: number) => Insertion {
  const roomOf = (link: number): number => headroomMw(channel, links[link]);
  const slots = sets.map((set) =>
    set
      .filter((link) => prices[link] > 0)
      .sort((a, b) => prices[b] - prices[a])
      .map((link, _, members) => {
        const roomMw = roomOf(link);
        const borne = members.reduce(
          (sum, other) =>
            sum + (other === link ? 0 : affectanceOn(channel, links[other], links[link], roomMw)),
          0,
        );
        return { link, roomMw, slack: 1 - borne };
      }),
  );

  function insert(link: number): Insertion {
    const [guest, roomMw] = [links[link], roomOf(link)];
    let best: Insertion = { cost: Infinity, set: [link] };
    for (const members of slots) {
      const kept = [link];
      let [cost, borne] = [0, 0];
      for (let at = 0; at < members.length && cost < best.cost; at++) {
        const member = members[at];
        const hop = links[member.link];
        const share = affectanceOn(channel, hop, guest, roomMw);
        if (borne + share > 1 || affectanceOn(channel, guest, hop, member.roomMw) > member.slack)
          cost += prices[member.link];
        else {
          borne += share;
          kept.push(member.link);
        }
      }
      if (cost < best.cost) best = { cost, set: kept.sort((a, b) => a - b) };
    }
    return best;
  }

  const known = Array<Insertion | undefined>(links.length);
  return (link) => (known[link] ??= insert(link));
}
