import { createRandom, fieldReader, requireNumber } from '@motewise/core';
import type { Network } from './network.js';
import { pathLossLinks, type PathLoss } from './path-loss.js';

const readOptions = fieldReader('options', ['nodes', 'spacingM', 'pathLoss', 'seed']);

export interface SiteOptions {
  /** Default 50, at most 200,000. */
  readonly nodes?: number;
  /** The mean distance between adjacent nodes. Default 12, which gives about 15 neighbors. */
  readonly spacingM?: number;
  readonly pathLoss?: PathLoss;
  readonly seed?: number;
}

const OFFICE: PathLoss = { referenceRssiDbm: -42, exponent: 3.4, shadowingDb: 4 };

/** A square site with one node somewhere in each cell of a grid. Ids count from "0", in a corner. */
export function generateSite(options: SiteOptions = {}): Network {
  const { nodes: count = 50, spacingM = 12, pathLoss = OFFICE, seed } = readOptions(options);
  requireNumber(count, 'nodes', { integer: true, min: 0, max: 200_000 });
  requireNumber(spacingM, 'spacingM', { above: 0 });
  const random = createRandom(seed, 1);
  const columns = Math.ceil(Math.sqrt(count));
  const somewhereIn = (cell: number): number =>
    Math.round((cell + random.float()) * spacingM * 100) / 100;
  const nodes = Array.from({ length: count }, (_, at) => ({
    id: String(at),
    x: somewhereIn(at % columns),
    y: somewhereIn(Math.floor(at / columns)),
  }));
  return { nodes, links: pathLossLinks(nodes, pathLoss, { seed }) };
}
