import { requireNumber } from '@motewise/core';
import { indexLinks, isNeighborPdr, toNetwork, type NetworkLike } from '@motewise/radio';
import { readOptions } from './input.js';
import type { LevelTable } from './problem.js';

export interface MeasuredOptions {
  /** The powers on offer, in dB from the measured one, which is always offered. Default −3, −6 … −24. */
  readonly powersDbm?: readonly number[];
  /** A lowered link is usable while it arrives at least this strong. Default −80. */
  readonly usableDbm?: number;
  /** A lowered link disturbs while it arrives at least this strong. Default −95. */
  readonly audibleDbm?: number;
}

const POWERS_DBM = [-24, -21, -18, -15, -12, -9, -6, -3];

/**
 * The levels of a measured network. At the measured power, 0, a node reaches its neighbors and
 * disturbs all that hear it. A link without an RSSI needs that power, and disturbs at any.
 */
export function measuredLevels(network: NetworkLike, options: MeasuredOptions = {}): LevelTable {
  network = toNetwork(network);
  options = readOptions(options);
  const { powersDbm = POWERS_DBM, usableDbm = -80, audibleDbm = -95 } = options;
  requireNumber(usableDbm, 'usableDbm');
  requireNumber(audibleDbm, 'audibleDbm', { max: usableDbm });
  powersDbm.forEach((power, at) => requireNumber(power, `powersDbm[${at}]`, { max: 0 }));
  const powers = [...new Set([...powersDbm, 0])].sort((a, b) => a - b);
  const { ids, offsets, to, pdr, rssiDbm, reverse } = indexLinks(network);
  const firstAbove = (link: number, floorDbm: number): number =>
    powers.findIndex((power) => power === 0 || rssiDbm[link] + power >= floorDbm);

  const radios = ids.map((id, node) => {
    const levels = powers.map((setting) => ({
      setting,
      reaches: [] as string[],
      disturbs: [] as string[],
    }));
    for (let link = offsets[node]; link < offsets[node + 1]; link++) {
      const audible = Number.isNaN(rssiDbm[link]) ? 0 : firstAbove(link, audibleDbm);
      const isNeighbor =
        reverse[link] >= 0 && isNeighborPdr(Math.min(pdr[link], pdr[reverse[link]]));
      const usable = isNeighbor ? firstAbove(link, usableDbm) : Infinity;
      if (isNeighbor) levels[usable].reaches.push(ids[to[link]]);
      if (audible < usable) levels[audible].disturbs.push(ids[to[link]]);
    }
    return { id, levels };
  });
  return { radios };
}
