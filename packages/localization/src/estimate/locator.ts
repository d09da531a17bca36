import type { Random } from '@motewise/core';
import { addOuter, invert, multiplyBlocks, trace } from './block.js';
import { Loss } from './loss.js';
import { lengthM, residual, slope, type Model } from './model.js';
import { along, meetCircles, meetSpheres, type Sphere } from './spheres.js';
import { gap, pointOf, valueOf, type Layout, type Survey, type Vector } from './survey.js';

/** A place where a node fits its placed neighbors better than anywhere near. */
export interface Spot {
  readonly point: Vector;
  readonly cost: number;
  /** The standard error if the neighbors were exact. */
  readonly spreadM: number;
}

interface Neighbor extends Sphere {
  readonly kind: number;
  readonly value: number;
}

/** With a fifth of the readings wrong, all of this many samples hold one once in 10,000 times. */
const SAMPLES = { 2: 10, 3: 14 } as Record<number, number>;
const POLISHED = 4;
/** A start that costs this much more than the best will not catch up. */
const HOPELESS = 25;

/** Finds the places that suit one node: intersects samples of its ranges, and polishes the best. */
export class Locator {
  private readonly loss: Loss;
  private readonly block = new Float64Array(6);
  private readonly force = new Float64Array(3);
  private neighbors: Neighbor[] = [];

  constructor(
    private readonly survey: Survey,
    private readonly layout: Layout,
    private readonly model: Model,
    private readonly random: Random,
  ) {
    this.loss = new Loss(model);
  }

  /** The distinct spots, best first. A placed node's present position competes too. */
  locate(node: number): Spot[] {
    const { survey, layout, model } = this;
    this.neighbors = [];
    for (let edge = survey.offsets[node]; edge < survey.offsets[node + 1]; edge++) {
      if (!layout.placed[survey.targets[edge]]) continue;
      const [kind, value] = [survey.isRssi[edge], valueOf(survey, layout, node, edge)];
      const center = pointOf(layout, survey.targets[edge]);
      this.neighbors.push({ center, radius: lengthM(model, kind, value), kind, value });
    }
    if (this.neighbors.length === 0) return [];
    const points = this.starts(layout.xyz[3 * node + 2]);
    if (layout.placed[node]) points.push(pointOf(layout, node));
    const starts = points.map((point) => ({ point, cost: this.cost(point) }));
    starts.sort((a, b) => a.cost - b.cost);
    const spots: Spot[] = [];
    const isKnown = (point: Vector): boolean =>
      spots.some((spot) => gap(spot.point, point) < 3 * Math.min(spot.spreadM, this.blurM()));
    let tries = 0;
    for (const { point, cost } of starts) {
      if (tries === POLISHED || cost > starts[0].cost + HOPELESS) break;
      if (isKnown(point)) continue;
      tries++;
      const spot = this.polish(point, cost);
      if (!isKnown(spot.point)) spots.push(spot);
    }
    return spots.sort((a, b) => a.cost - b.cost);
  }

  /** Bounds the spread of a spot that its ranges hardly hold, lest it swallow its rivals. */
  private blurM(): number {
    const { kind, radius } = this.neighbors[0];
    return kind ? radius / 4 : 3 * this.model.noise[0].sigma;
  }

  private starts(z: number): Vector[] {
    const { random, survey } = this;
    const neighbors = random.shuffle(this.neighbors);
    const count = neighbors.length;
    const points: Vector[] = [];
    const samples =
      count < survey.dimensions ? 0 : count === survey.dimensions ? 1 : SAMPLES[survey.dimensions];
    for (let sample = 0; sample < Math.min(samples, (count * (count - 1)) / 2); sample++) {
      const stride = 1 + Math.floor(sample / count);
      const [a, b] = [neighbors[sample % count], neighbors[(sample + stride) % count]];
      if (survey.dimensions === 2) points.push(...meetCircles(a, b, z));
      else points.push(...meetSpheres(a, b, neighbors[(sample + stride + 1) % count]));
    }
    if (points.length > 0) return points;
    const [{ center, radius }] = neighbors;
    const isFlat = survey.dimensions === 2;
    const heading: Vector = [random.normal(), random.normal(), isFlat ? 0 : random.normal()];
    const from: Vector = [center[0], center[1], isFlat ? z : center[2]];
    return [1, -1].map((side) => along(from, heading, (side * radius) / Math.hypot(...heading)));
  }

  private cost(point: Vector): number {
    let cost = 0;
    for (const { center, kind, value } of this.neighbors) {
      const square =
        (point[0] - center[0]) ** 2 + (point[1] - center[1]) ** 2 + (point[2] - center[2]) ** 2;
      cost += this.loss.cost(kind, residual(this.model, kind, value, square));
    }
    return cost;
  }

  private polish(start: Vector, startCost: number): Spot {
    const { block, force, model } = this;
    const isFlat = this.survey.dimensions === 2;
    let [point, cost] = [start, startCost];
    for (let round = 0; round < 4; round++) {
      block.fill(0);
      force.fill(0);
      for (const { center, kind, value } of this.neighbors) {
        const x = point[0] - center[0];
        const y = point[1] - center[1];
        const z = point[2] - center[2];
        const square = x * x + y * y + z * z;
        const error = residual(model, kind, value, square);
        const root = Math.sqrt(this.loss.weight(kind, error));
        const scale = root * slope(model, kind, square);
        addOuter(block, 0, scale * x, scale * y, isFlat ? 0 : scale * z);
        force[0] += root * error * scale * x;
        force[1] += root * error * scale * y;
        if (!isFlat) force[2] += root * error * scale * z;
      }
      invert(block, 0, 1e-4 * trace(block, 0) + 1e-12);
      multiplyBlocks(block, force, force);
      const next = along(point, [force[0], force[1], force[2]], 1);
      const gain = cost - this.cost(next);
      if (gain > 0) [point, cost] = [next, cost - gain];
      if (!(gain > 0.05)) break;
    }
    return { point, cost, spreadM: Math.sqrt(block[0] + block[3] + (isFlat ? 0 : block[5])) };
  }
}

/** How much worse the runner-up fits, in nats. */
export function marginOf(spots: readonly Spot[]): number {
  return spots.length > 1 ? spots[1].cost - spots[0].cost : Infinity;
}
