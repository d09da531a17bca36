/** Ids stay as typed, so a slip in one splits a node or a sensor in two. */
export function findLookalikes(ids: Iterable<string>): [string, string] | undefined {
  const seen = new Map<string, string>();
  for (const id of ids) {
    const loose = id.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const earlier = seen.get(loose);
    if (earlier !== undefined) return [earlier, id];
    seen.set(loose, id);
  }
  return undefined;
}
