import { quote } from '@motewise/core';

const NAMED = 5;

/** `node "a"`, or `nodes "a", "b"`, with the number of any past the first five. */
export function namedNodes(ids: readonly string[]): string {
  const more = ids.length > NAMED ? ` and ${ids.length - NAMED} more` : '';
  return `node${ids.length === 1 ? '' : 's'} ${ids.slice(0, NAMED).map(quote).join(', ')}${more}`;
}
