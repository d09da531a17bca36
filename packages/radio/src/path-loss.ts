import { createRandom, fieldReader, InputError, requireNumber } from '@motewise/core';
import { createPointIndex, distance } from '@motewise/geometry';
import { pdrFromRssi, type Receiver } from './delivery.js';
import { indexLinks } from './link-index.js';
import { isPlaced, type Link } from './network.js';
import { toNodes, type NodeRow } from './rows.js';
import { toNetwork, type NetworkLike } from './to-network.js';
import { requireLinkCount } from './validate.js';

/** Log-distance path loss with log-normal shadowing. */
export interface PathLoss {
  /** The RSSI at one meter, transmit power included. */
  readonly referenceRssiDbm: number;
  /** 2 in free space; 3 to 4 indoors. */
  readonly exponent: number;
  /** The standard deviation of a link's RSSI about the model. */
  readonly shadowingDb: number;
}

/** The model holds in the far field only, which starts about a wavelength away. */
const NEAR_FIELD_M = 0.125;

function logDistance(distanceM: number): number {
  return 10 * Math.log10(Math.max(distanceM, NEAR_FIELD_M));
}

/** The mean RSSI at a distance, before shadowing. */
export function rssiAt(model: PathLoss, distanceM: number): number {
  return model.referenceRssiDbm - model.exponent * logDistance(distanceM);
}

/**
 * Fits the model by least squares to the links that have an RSSI and a length, from positions or
 * else measured. Links too weak to be heard are missing from any survey, which flattens the fit.
 */
export function fitPathLoss(given: NetworkLike): PathLoss & { readonly samples: number } {
  const network = toNetwork(given);
  const { from, to, rssiDbm, source } = indexLinks(network);
  const samples: { x: number; y: number }[] = [];
  rssiDbm.forEach((y, link) => {
    const [sender, receiver] = [network.nodes[from[link]], network.nodes[to[link]]];
    const placed = isPlaced(sender) && isPlaced(receiver);
    const lengthM = placed ? distance(sender, receiver) : network.links[source[link]].distanceM;
    if (!Number.isNaN(y) && lengthM !== undefined && lengthM > 0) {
      samples.push({ x: logDistance(lengthM), y });
    }
  });
  const mean = (term: (sample: { x: number; y: number }) => number): number =>
    samples.reduce((sum, sample) => sum + term(sample), 0) / samples.length;
  const [meanX, meanY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const variance = mean(({ x }) => (x - meanX) ** 2);
  if (samples.length < 3 || variance < 1e-12) {
    throw new InputError('needs three links with an RSSI, of at least two known lengths', {
      item: 'path loss fit',
    });
  }
  const exponent = -mean(({ x, y }) => (x - meanX) * (y - meanY)) / variance;
  const referenceRssiDbm = meanY + exponent * meanX;
  const squaredError = mean(({ x, y }) => (y - referenceRssiDbm + exponent * x) ** 2);
  const shadowingDb = Math.sqrt((squaredError * samples.length) / (samples.length - 2));
  return { referenceRssiDbm, exponent, shadowingDb, samples: samples.length };
}

export interface PathLossLinkOptions {
  readonly seed?: number;
  /** Weaker signals are not heard at all. Default −95. */
  readonly floorDbm?: number;
  readonly receiver?: Receiver;
}

const readModel = fieldReader('model', ['referenceRssiDbm', 'exponent', 'shadowingDb']);
const readOptions = fieldReader('options', ['seed', 'floorDbm', 'receiver']);

/** Shadowing is cut off here, in standard deviations, so that a spatial index finds every link. */
const MAX_SHADOWING = 3;

/** The links that the model gives placed nodes. Obstacles shadow both directions alike. */
export function pathLossLinks(
  nodes: readonly NodeRow[],
  model: PathLoss,
  options: PathLossLinkOptions = {},
): Link[] {
  model = readModel(model);
  const { seed, floorDbm = -95, receiver } = readOptions(options);
  requireNumber(model.referenceRssiDbm, 'referenceRssiDbm');
  requireNumber(model.exponent, 'exponent', { above: 0 });
  requireNumber(model.shadowingDb, 'shadowingDb', { min: 0 });
  requireNumber(floorDbm, 'floorDbm');
  const budgetDb = model.referenceRssiDbm + MAX_SHADOWING * model.shadowingDb - floorDbm;
  const reachM = 10 ** (budgetDb / (10 * model.exponent));
  const random = createRandom(seed);
  const placed = toNodes(nodes).filter(isPlaced);
  const index = createPointIndex(placed);
  const links: Link[] = [];
  placed.forEach((node, at) => {
    for (const near of index.within(node, reachM)) {
      if (near <= at) continue;
      const other = placed[near];
      const shadowing = Math.max(-MAX_SHADOWING, Math.min(MAX_SHADOWING, random.normal()));
      const rssiDbm = rssiAt(model, distance(node, other)) + shadowing * model.shadowingDb;
      if (rssiDbm < floorDbm) continue;
      const pdr = pdrFromRssi(rssiDbm, receiver);
      links.push(
        { from: node.id, to: other.id, pdr, rssiDbm },
        { from: other.id, to: node.id, pdr, rssiDbm },
      );
    }
    requireLinkCount(links.length);
  });
  return links;
}
