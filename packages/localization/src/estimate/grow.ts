import type { Random } from '@motewise/core';
import FlatQueue from 'flatqueue';
import { crowding } from './crowding.js';
import { Locator, marginOf, type Spot } from './locator.js';
import { DECISIVE, withNoise, type Model } from './model.js';
import { refine } from './refine.js';
import { place, type Layout, type Survey } from './survey.js';
import { collectTerms } from './terms.js';

/** What every stage works on. */
export interface Scene {
  readonly survey: Survey;
  readonly model: Model;
  readonly random: Random;
}

export interface GrowOptions {
  /** Once no node is certain, place the likeliest all the same, drawing lots among its spots. */
  readonly guesses?: boolean;
  /** Shun spots that are close to nodes with which there is no reading. */
  readonly trustsGaps?: boolean;
  /** Whether placing `from` makes `to` worth a try. */
  readonly spreads?: (from: number, to: number) => boolean;
  /** Placed nodes that may move as the layout grows. */
  readonly movable?: readonly number[];
}

/** Placed neighbors have errors of their own, which widens a range's noise by about this much. */
const NEIGHBOR_NOISE = 1.4;
/** A node waits for more neighbors while they hold it more loosely than this many sigmas. */
const FIRM_SIGMAS = 3;
const LOOSE_SIGMAS = 10;
/** Nodes this many median ranges apart nearly always have a reading; each that lacks one costs so many nats. */
const NEAR_SPANS = 1.1;
const STRANGER_COST = 4;
const MAX_BATCH = 30;
const GUESSING = 1000;

/**
 * Places node after node from its placed neighbors, surest first, and returns them in that order.
 * `candidates` are tried first. Recent nodes are refined in batches, and all whenever they double.
 */
export function grow(
  { survey, model, random }: Scene,
  layout: Layout,
  candidates: Iterable<number>,
  { guesses = false, trustsGaps = true, spreads = () => true, movable = [] }: GrowOptions = {},
): number[] {
  const { offsets, targets, dimensions, isRssi } = survey;
  const wide = withNoise(model, ({ sigma }) => ({ sigma: NEIGHBOR_NOISE * sigma }));
  const locator = new Locator(survey, layout, wide, random);
  const queue = new FlatQueue<number>();
  /** Each node's latest priority. Below 0 it is untried; above, it waits its turn to be placed. */
  const ranks = new Map<number, number>();
  const counts = new Map<number, number>();
  const grown = [...movable];
  let [batched, refined] = [grown.length, 2 * MAX_BATCH];

  function enqueue(node: number, rank: number): void {
    ranks.set(node, rank);
    queue.push(node, rank);
  }

  function offer(node: number): void {
    let count = counts.get(node) ?? 0;
    if (count > dimensions) count++;
    else {
      count = 0;
      for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
        if (guesses || !isRssi[edge]) count += layout.placed[targets[edge]];
      }
    }
    counts.set(node, count);
    if (count > dimensions) enqueue(node, -count);
    else if (guesses && count > 0) enqueue(node, 2 * GUESSING - count + random.float());
  }

  function crowdedCosts(node: number, spots: readonly Spot[]): number[] {
    const points = spots.map(({ point }) => point);
    const strangers = crowding(survey, layout, node, points, NEAR_SPANS * model.noise[0].span);
    return spots.map(({ cost }, at) => cost + (trustsGaps ? STRANGER_COST * strangers[at] : 0));
  }

  /** 0 for a node that can be placed at once. */
  function doubtOf(node: number, spots: readonly Spot[]): number {
    const sigmas = spots[0].spreadM / wide.noise[0].sigma;
    const margin = marginOf(spots);
    if (margin > 2 * DECISIVE && sigmas < FIRM_SIGMAS) return 0;
    const [best, second = Infinity] = crowdedCosts(node, spots);
    if (Math.min(margin, second - best) > DECISIVE && sigmas < LOOSE_SIGMAS)
      return 1 + sigmas / Math.min(margin, 2 * DECISIVE);
    return GUESSING + 1 / (1 + Math.abs(second - best));
  }

  function drawLots(node: number, spots: readonly Spot[]): Spot {
    const draws = crowdedCosts(node, spots).map(
      (cost) => cost + 2 * Math.log(-Math.log(1 - random.float())),
    );
    return spots[draws.indexOf(Math.min(...draws))];
  }

  function tidy(): void {
    const isDue = grown.length >= 2 * refined;
    if (isDue) refined = grown.length;
    const recent = isDue ? grown : grown.slice(-2 * MAX_BATCH);
    refine(collectTerms(survey, layout, recent), layout, model, {
      softness: 2,
      rounds: 2,
      steps: 30,
    });
    batched = grown.length;
  }

  for (const node of candidates) if (!layout.placed[node]) offer(node);
  while (queue.length > 0) {
    const rank = queue.peekValue() ?? 0;
    const node = queue.pop() ?? 0;
    if (layout.placed[node] || ranks.get(node) !== rank) continue;
    const spots = locator.locate(node);
    const doubt = rank < GUESSING ? doubtOf(node, spots) : rank;
    if (doubt >= GUESSING && !guesses) continue;
    if ((rank < 0 && doubt > 0) || (rank < GUESSING && doubt >= GUESSING)) {
      enqueue(node, doubt);
      continue;
    }
    place(layout, node, (doubt < GUESSING ? spots[0] : drawLots(node, spots)).point);
    grown.push(node);
    if (grown.length - batched >= Math.min(MAX_BATCH, 2 + batched / 3)) tidy();
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      if (!layout.placed[targets[edge]] && spreads(node, targets[edge])) offer(targets[edge]);
    }
  }
  return grown;
}
