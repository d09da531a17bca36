import { dbmToMilliwatts, isNeighborPdr, type LinkIndex } from '@motewise/radio';

/** A frame survives this far above the sum of the others, about as on a CC2420. */
const CAPTURE_RATIO = dbmToMilliwatts(3);

/** The link that each listener can take from a slot's senders, or -1 where they drown each other. */
export function strongestLinks(
  { offsets, to }: LinkIndex,
  powerMw: Float64Array,
  senders: readonly number[],
  listens: (node: number) => boolean,
): [node: number, link: number][] {
  const heard = new Map<number, number[]>();
  for (const sender of senders) {
    for (let link = offsets[sender]; link < offsets[sender + 1]; link++) {
      if (listens(to[link]) && !heard.get(to[link])?.push(link)) heard.set(to[link], [link]);
    }
  }
  // An unknown RSSI is NaN, and fails every comparison.
  return [...heard].map(([node, links]) => {
    const totalMw = links.reduce((sum, link) => sum + powerMw[link], 0);
    const standsOut = (link: number): boolean =>
      links.length === 1 || powerMw[link] >= CAPTURE_RATIO * (totalMw - powerMw[link]);
    return [node, links.find(standsOut) ?? -1];
  });
}

/** For each link, whether its receiver repeats what it gets there; undefined if that copy does not count. */
export function forwardingRule(
  index: LinkIndex,
  relays?: Readonly<Record<string, readonly string[]>>,
): (link: number) => boolean | undefined {
  if (!relays) return () => true;
  const { ids, from, to, pdr, reverse } = index;
  const chosen = ids.map((id) => new Set(Object.hasOwn(relays, id) ? relays[id] : []));
  // As in RFC 3626, section 3.4.1, the first copy from a neighbor decides.
  return (link) =>
    reverse[link] >= 0 && isNeighborPdr(Math.min(pdr[link], pdr[reverse[link]]))
      ? chosen[from[link]].has(ids[to[link]])
      : undefined;
}
