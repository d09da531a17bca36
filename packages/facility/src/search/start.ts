import { InputError, quote, type Random } from '@motewise/core';
import { openByRadius } from '../mettu-plaxton.js';
import { serveEveryone } from '../model/instance.js';
import type { Model } from '../model/model.js';

/** A placement that serves everyone: Mettu and Plaxton's, or with a count, a random one. */
export function startingPlacement(model: Model, random: Random): Uint8Array {
  const { count, candidates, clientIds } = model;
  const open =
    count === undefined ? openByRadius(model) : new Uint8Array(model.openingCosts.length);
  const groups = serveEveryone(model, open);
  if (count === undefined) return open;
  if (groups.length > count) {
    const [first, second] = groups.slice(0, 2).map((client) => quote(clientIds[client]));
    throw new InputError(
      `${count} cannot serve ${groups.length} separate groups of nodes; no path joins ${first} and ${second}, for example`,
    );
  }
  const closed = random.shuffle(candidates.filter((facility) => !open[facility]));
  for (const facility of closed.slice(0, count - groups.length)) open[facility] = 1;
  return open;
}
