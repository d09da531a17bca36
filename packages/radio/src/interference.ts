import { findLink, type LinkIndex } from './link-index.js';

export function dbmToMilliwatts(powerDbm: number): number {
  return 10 ** (powerDbm / 10);
}

/**
 * The protocol model: a reception succeeds when the receiver hears none of the other senders and
 * is not one of them. `senders` are the node indices on the air, with or without the link's own.
 */
export function isClear(index: LinkIndex, link: number, senders: Iterable<number>): boolean {
  const receiver = index.to[link];
  for (const sender of senders) {
    if (sender === index.from[link]) continue;
    if (sender === receiver || findLink(index, sender, receiver) >= 0) return false;
  }
  return true;
}

/**
 * The physical model: how far a link's signal is above the noise plus the other senders that its
 * receiver hears. Infinity on a silent channel. Where an RSSI is unknown, the protocol model
 * decides between Infinity and -Infinity.
 */
export function sinrDb(
  index: LinkIndex,
  link: number,
  senders: Iterable<number>,
  noiseDbm = -Infinity,
): number {
  const receiver = index.to[link];
  const signalDbm = index.rssiDbm[link];
  if (Number.isNaN(signalDbm)) return isClear(index, link, senders) ? Infinity : -Infinity;
  let disturbanceMw = dbmToMilliwatts(noiseDbm);
  for (const sender of senders) {
    if (sender === receiver) return -Infinity;
    const heard = sender === index.from[link] ? -1 : findLink(index, sender, receiver);
    if (heard >= 0) disturbanceMw += dbmToMilliwatts(index.rssiDbm[heard]);
  }
  return Number.isNaN(disturbanceMw) ? -Infinity : signalDbm - 10 * Math.log10(disturbanceMw);
}
