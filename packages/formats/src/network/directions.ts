import { pdrFromRssi, type LinkInput } from '@motewise/radio';
import { defined } from '../table/words.js';
import type { Fragment } from './fragment.js';

/** The way back, taken to deliver alike. It has no RSSI or range, as those would count as measurements. */
export function reverseOf({ from, to, pdr, rssiDbm, medium, lqi }: LinkInput): LinkInput {
  const ratio = pdr ?? (rssiDbm === undefined ? 1 : pdrFromRssi(rssiDbm));
  return defined({ from: to, to: from, pdr: ratio, medium, lqi, assumed: true });
}

const delivers = ({ pdr }: LinkInput): boolean => pdr !== 0;

/** Where no table lists any pair both ways, each row is meant for both directions. */
export function withAssumedReverses(
  fragments: readonly Fragment[],
  warn: (message: string) => void,
): readonly Fragment[] {
  const isOpen = ({ mayBeUndirected, links }: Fragment): boolean =>
    !!mayBeUndirected && links.some(delivers);
  const tables = fragments.filter(({ silent }) => silent);
  if (!tables.some(isOpen) || tables.some(({ mayBeUndirected }) => !mayBeUndirected))
    return fragments;
  const pairs = tables.flatMap(({ links, silent = [] }) => [...links, ...silent]);
  // One row shows no habit of its writer.
  if (pairs.length < 2) return fragments;
  // The way back may be in another file, or have a slip in its letter case.
  const listed = new Set(pairs.map(({ from, to }) => `${from}\n${to}`.toLowerCase()));
  if (pairs.some(({ from, to }) => listed.has(`${to}\n${from}`.toLowerCase()))) return fragments;
  return fragments.map((fragment) => {
    if (!isOpen(fragment)) return fragment;
    warn(
      `${fragment.file}: no pair is listed both ways, so the way back is assumed to be alike; give --directed if it is not`,
    );
    return {
      ...fragment,
      links: fragment.links.concat(fragment.links.filter(delivers).map(reverseOf)),
    };
  });
}
