import { InputError, quote, requireNumber } from '@motewise/core';
import { distance, type Point } from '@motewise/geometry';
import { indexIds } from '@motewise/graph';
import { dbmToMilliwatts, isPlaced, rssiAt } from '@motewise/radio';
import { DECIBELS, DEFAULT_MEDIUM, type Medium } from './problem.js';

/** A medium in linear units, on node indices. */
export interface Channel {
  readonly ids: readonly string[];
  readonly noiseMw: number;
  readonly threshold: number;
  readonly bidirectional: boolean;
  /** The indices of two distinct, known nodes; otherwise it throws, naming the `kind` of pair. */
  readonly ends: (pair: { readonly from: string; readonly to: string }, kind: string) => Ends;
  /** The share of the power sent that arrives. */
  readonly gain: (from: number, to: number) => number;
}

export interface Ends {
  readonly from: number;
  readonly to: number;
}

/** Up to here all gains are kept, in 32 MB. */
const MAX_CACHED_NODES = 2000;

function modeledGain(medium: Medium): Channel['gain'] {
  const { exponent = DEFAULT_MEDIUM.exponent, referenceLossDb = DEFAULT_MEDIUM.referenceLossDb } =
    medium;
  const model = {
    exponent: requireNumber(exponent, 'exponent', { above: 0, max: 10 }),
    referenceRssiDbm: -requireNumber(referenceLossDb, 'referenceLossDb', DECIBELS),
    shadowingDb: 0,
  };
  const points = medium.nodes.map((node): Point => {
    const item = `node ${quote(node.id)}`;
    if (!isPlaced(node)) throw new InputError('has no position, and no RSSI is measured', { item });
    const [x, y, z] = [node.x, node.y, node.z ?? 0].map((value) => requireNumber(value, item));
    return { x, y, z };
  });
  return (from, to) =>
    Math.exp((Math.LN10 / 10) * rssiAt(model, distance(points[from], points[to])));
}

function measuredGain({ nodes, measured = [] }: Medium, ends: Channel['ends']): Channel['gain'] {
  const heard = nodes.map(() => new Map<number, number>());
  for (const link of measured) {
    const { from, to } = ends(link, 'measured link');
    if (link.rssiDbm === undefined) continue;
    heard[from].set(to, dbmToMilliwatts(requireNumber(link.rssiDbm, 'rssiDbm', DECIBELS)));
  }
  return (from, to) => heard[from].get(to) ?? 0;
}

function cached(gain: Channel['gain'], count: number): Channel['gain'] {
  if (count > MAX_CACHED_NODES) return gain;
  const known = new Float64Array(count * count).fill(-1);
  return (from, to) => {
    const at = from * count + to;
    return known[at] < 0 ? (known[at] = gain(from, to)) : known[at];
  };
}

export function createChannel(medium: Medium): Channel {
  const { noiseDbm = DEFAULT_MEDIUM.noiseDbm, thresholdDb = DEFAULT_MEDIUM.thresholdDb } = medium;
  const ids = medium.nodes.map(({ id }) => id);
  const indexOf = indexIds(ids);
  const ends: Channel['ends'] = (pair, kind) => {
    const [from, to] = [indexOf.get(pair.from), indexOf.get(pair.to)];
    if (from !== undefined && to !== undefined && from !== to) return { from, to };
    const [sender, receiver] = [pair.from, pair.to].map((id) => quote(String(id)));
    const isKnown = from !== undefined && to !== undefined;
    const reason = isKnown
      ? 'joins a node to itself'
      : `unknown node ${from === undefined ? sender : receiver}`;
    throw new InputError(reason, { item: `${kind} ${sender} → ${receiver}` });
  };
  return {
    ids,
    ends,
    noiseMw:
      noiseDbm === -Infinity ? 0 : dbmToMilliwatts(requireNumber(noiseDbm, 'noiseDbm', DECIBELS)),
    threshold: dbmToMilliwatts(requireNumber(thresholdDb, 'thresholdDb', DECIBELS)),
    bidirectional: medium.bidirectional ?? false,
    gain: cached(medium.measured ? measuredGain(medium, ends) : modeledGain(medium), ids.length),
  };
}
