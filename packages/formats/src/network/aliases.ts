import { quote } from '@motewise/core';
import type { Fragment } from './fragment.js';

/** A node table may list names and addresses, and a link table use either. */
export function resolveAliases(
  fragments: readonly Fragment[],
  warn: (message: string) => void,
): readonly Fragment[] {
  const tables = fragments.filter(({ aliases }) => aliases?.size);
  if (tables.length === 0) return fragments;
  const listed = new Set(fragments.flatMap(({ nodes }) => nodes.map(({ node }) => node.id)));
  const idOf = (alias: string): string =>
    tables.map(({ aliases }) => aliases?.get(alias)).find(Boolean) ?? alias;
  return fragments.map((fragment) => {
    const ids = [...fragment.surveyed];
    const known = ids.filter((id) => idOf(id) !== id);
    const surveyed = new Set(ids.map(idOf));
    if (
      2 * known.length <= ids.length ||
      surveyed.size < ids.length ||
      ids.some((id) => listed.has(id))
    )
      return fragment;
    warn(
      `${fragment.file}: names nodes by another column than the id, so ${quote(known[0])} is read as ${quote(idOf(known[0]))}`,
    );
    const links = fragment.links.map((link) => ({
      ...link,
      from: idOf(link.from),
      to: idOf(link.to),
    }));
    return { ...fragment, links, surveyed };
  });
}
