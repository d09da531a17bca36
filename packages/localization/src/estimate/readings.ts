import { quote } from '@motewise/core';
import { indexLinks, type Network } from '@motewise/radio';
import { quantile } from './quantile.js';
import type { Reading } from './survey.js';

/** Time of flight gives slightly negative ranges between near nodes, but not below this. */
const MIN_RANGE_M = -1;
const MAX_RANGE_M = 1e7;
const MAX_TIMES_MEDIAN = 1000;
/** The two directions of a pair disagree when they differ by this many times the usual amount. */
const DISAGREEMENT = 6;

/** One reading for each measured pair: its range if it has one, or else its RSSI. */
export function readingsOf(network: Network, warnings: string[]): Reading[] {
  const { from, to, reverse, source, rssiDbm } = indexLinks(network);
  const ranges = Float64Array.from(source, (at) => network.links[at].distanceM ?? NaN);
  const longest = Math.min(
    MAX_RANGE_M,
    MAX_TIMES_MEDIAN *
      quantile(
        ranges.filter((range) => range > 0),
        0.5,
      ) || Infinity,
  );

  function screen(isOdd: (range: number) => boolean, fate: string): number[] {
    const odd = [...ranges.keys()].filter((link) => isOdd(ranges[link]));
    if (odd.length === 0) return odd;
    const example = network.links[source[odd[0]]];
    const named = `${Number(ranges[odd[0]].toPrecision(3))} m from ${quote(example.from)} to ${quote(example.to)}`;
    warnings.push(
      odd.length === 1
        ? `a range of ${named} is ${fate}`
        : `${odd.length} ranges are ${fate}, such as ${named}`,
    );
    return odd;
  }
  for (const link of screen((range) => range < MIN_RANGE_M, 'negative and left out'))
    ranges[link] = NaN;
  for (const link of screen((range) => range > longest, 'absurdly long and left out'))
    ranges[link] = NaN;
  screen((range) => range < 0, 'slightly negative and kept as measured');

  const differences = ranges.map((range, link) => Math.abs(range - ranges[reverse[link]]));
  const usual = quantile(differences.filter(Number.isFinite), 0.5);
  const readings: Reading[] = [];
  for (let link = 0; link < from.length; link++) {
    if (reverse[link] >= 0 && reverse[link] < link) continue;
    const range = meanOfKnown(ranges[link], ranges[reverse[link]] ?? NaN);
    const isRssi = Number.isNaN(range);
    let value = isRssi ? meanOfKnown(rssiDbm[link], rssiDbm[reverse[link]] ?? NaN) : range;
    // A reflection only ever lengthens a range.
    if (differences[link] > DISAGREEMENT * usual)
      value = Math.min(ranges[link], ranges[reverse[link]]);
    if (!Number.isNaN(value)) readings.push({ from: from[link], to: to[link], value, isRssi });
  }
  return readings;
}

function meanOfKnown(a: number, b: number): number {
  if (Number.isNaN(a)) return b;
  return Number.isNaN(b) ? a : (a + b) / 2;
}
