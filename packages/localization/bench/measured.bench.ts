import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { createRandom } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import { distance, type Point } from '@motewise/geometry';
import { localize } from '@motewise/localization';
import { createNetwork, isPlaced, type Network } from '@motewise/radio';
import { findDataset, report, type Target } from '@motewise/test-support/bench';
import { errorsOf, score } from '../src/sites.fixture.js';

const METERS_PER_MICROSECOND = 299.792458;

/** Hides all positions but the anchors', for each choice of anchors, and pools the errors. */
function measure(name: string, whole: Network, anchorSets: string[][], target?: Target): void {
  const placed = whole.nodes.filter(isPlaced);
  const truth = new Map<string, Point>(placed.map((node) => [node.id, node]));
  const guesses: number[] = [];
  const errors = anchorSets.flatMap((anchors) => {
    const nodes = whole.nodes.map((node) => (anchors.includes(node.id) ? node : { id: node.id }));
    const known = nodes.filter(isPlaced);
    const mean = (axis: keyof Point): number =>
      known.reduce((sum, node) => sum + (node[axis] ?? 0), 0) / known.length;
    const center = { x: mean('x'), y: mean('y'), z: mean('z') };
    guesses.push(
      ...placed.filter(({ id }) => !anchors.includes(id)).map((node) => distance(node, center)),
    );
    const network = { nodes, links: whole.links };
    return errorsOf({ network, truth }, localize(network));
  });
  const { rmsM, medianM, localized, coverage } = score(errors);
  report(`${name}: RMS error`, rmsM, 'm', target);
  report(`${name}: median error`, medianM, 'm');
  report(
    `${name}: RMS error of the anchors' centroid`,
    Math.hypot(...guesses) / Math.sqrt(guesses.length),
    'm',
  );
  report(`${name}: localized`, 100 * localized, '%', target && { atLeast: 100 });
  report(`${name}: inside the error radius`, 100 * coverage, '%', { atLeast: 90 });
}

function randomAnchors({ nodes }: Network, count: number, draws: number): string[][] {
  const ids = nodes.filter(isPlaced).map(({ id }) => id);
  return Array.from({ length: draws }, (_, seed) =>
    createRandom(seed + 1)
      .shuffle([...ids])
      .slice(0, count),
  );
}

const patwari = findDataset('patwari');
if (patwari) {
  const network = await readNetwork([`${patwari}/positions.csv`, `${patwari}/links.csv`]);
  const corners = (await readNetwork([`${patwari}/anchors.csv`])).nodes.map(({ id }) => id);
  measure('Patwari, four corners', network, [corners], { atMost: 2.5 });
}

const uwb = findDataset('uwb');
if (uwb) {
  const flights = new Map<string, number[]>();
  for (const line of gunzipSync(readFileSync(`${uwb}/dataset4.txt.gz`))
    .toString()
    .trim()
    .split('\n')) {
    const [time, from, to] = line.split(' ');
    const pair = `${from} ${to}`;
    if (!flights.has(pair)) flights.set(pair, []);
    flights.get(pair)?.push(Number(time));
  }
  const links = [...flights].map(([pair, times]) => {
    const [from, to] = pair.split(' ');
    return {
      from,
      to,
      distanceM: METERS_PER_MICROSECOND * times.sort((a, b) => a - b)[times.length >> 1],
    };
  });
  const network = createNetwork({
    nodes: (await readNetwork([`${uwb}/ground_truth.csv`])).nodes,
    links,
  });
  measure('UWB, 4 random anchors', network, randomAnchors(network, 4, 10));
}

const mercator = findDataset('mercator');
for (const [site, anchors] of mercator
  ? ([
      ['strasbourg', 8],
      ['grenoble', 20],
    ] as const)
  : []) {
  const network = await readNetwork([
    `${mercator}/${site}-nodes.csv`,
    `${mercator}/${site}-links.csv.gz`,
  ]);
  // The first ten draws were in view while the method was designed.
  const draws = randomAnchors(network, anchors, 13);
  const target = site === 'grenoble' ? { atMost: 8 } : undefined;
  measure(`Mercator ${site}, ${anchors} random anchors`, network, draws.slice(0, 3), target);
  measure(`Mercator ${site}, three unseen draws`, network, draws.slice(10), target);
}
