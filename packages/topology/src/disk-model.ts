import { InputError, quote, requireNumber } from '@motewise/core';
import { createPointIndex, distance, withinRange, type Point } from '@motewise/geometry';
import { indexIds } from '@motewise/graph';
import type { Model } from './model.js';
import type { Deployment, Station } from './problem.js';

/** Squared distances must not overflow. */
const COORDINATE = { min: -1e150, max: 1e150 };
/** About a minute. It takes 10,000 nodes at one spot, or radii that each cover as many. */
const MAX_VISITS = 2e8;

export interface DiskModel extends Model {
  readonly points: readonly Point[];
  /** The lowest setting that reaches so far, or Infinity. */
  radiusFor(node: number, distanceM: number): number;
  /** How far a node disturbs at a setting. */
  disturbanceM(node: number, setting: number): number;
}

function requirePoint({ x, y, z = 0 }: Point, item: string): void {
  for (const [axis, value] of Object.entries({ x, y, z })) {
    requireNumber(value, `${axis} of ${item}`, COORDINATE);
  }
}

function validate({ nodes, passive, rangeM, radiiM, interferenceRatio = 1 }: Deployment): void {
  if (rangeM !== undefined) requireNumber(rangeM, 'rangeM', { min: 0 });
  requireNumber(interferenceRatio, 'interferenceRatio', { min: 1 });
  radiiM?.forEach((radiusM, at) => requireNumber(radiusM, `radiiM[${at}]`, { min: 0 }));
  passive?.forEach((point, at) => requirePoint(point, `passive point ${at + 1}`));
  for (const node of nodes) {
    const item = `node ${quote(node.id)}`;
    requirePoint(node, item);
    if (node.rangeM !== undefined) requireNumber(node.rangeM, `range of ${item}`, { min: 0 });
    if (node.interferenceRangeM === undefined) continue;
    const min = node.rangeM ?? rangeM;
    if (min === undefined) throw new InputError('has an interference range but no range', { item });
    requireNumber(node.interferenceRangeM, `interference range of ${item}`, { min });
  }
}

export function diskModel(deployment: Deployment): DiskModel {
  const { nodes, passive, rangeM = Infinity, interferenceRatio = 1 } = deployment;
  const ids = nodes.map(({ id }) => id);
  indexIds(ids);
  validate(deployment);
  const radiiM = deployment.radiiM?.toSorted((a, b) => a - b);
  const rangeOf = (node: Station): number => node.rangeM ?? rangeM;
  const ratios = nodes.map((node) =>
    node.interferenceRangeM && rangeOf(node) > 0
      ? node.interferenceRangeM / rangeOf(node)
      : interferenceRatio,
  );
  const nodeIndex = createPointIndex(nodes);
  const listeners = passive ?? nodes;
  const listenerIndex = passive ? createPointIndex(passive) : nodeIndex;
  let guessM = 0;
  let visits = 0;

  function counted(found: number[]): number[] {
    if ((visits += found.length) <= MAX_VISITS) return found;
    const reason = `is too crowded: over ${MAX_VISITS} pairs are within each other's radii`;
    throw new InputError(reason, { item: 'deployment' });
  }

  function radiusFor(node: number, distanceM: number): number {
    const radiusM = radiiM ? radiiM.find((each) => withinRange(distanceM, each)) : distanceM;
    return radiusM !== undefined && withinRange(radiusM, rangeOf(nodes[node])) ? radiusM : Infinity;
  }

  function nearest(node: number, count: number): number[] {
    const center = nodes[node];
    const limitM = Math.min(rangeOf(center), radiiM?.at(-1) ?? Infinity);
    const wanted = Math.min(count + 1, nodes.length);
    let radiusM = Math.min(guessM, limitM);
    let found = nodeIndex.within(center, radiusM);
    while (found.length < wanted && radiusM < limitM) {
      radiusM = Math.min(limitM, 1.5 * radiusM || 1e-9);
      found = nodeIndex.within(center, radiusM);
    }
    const ranked = counted(found)
      .map((other) => ({ other, lengthM: distance(center, nodes[other]) }))
      .filter(({ other, lengthM }) => other !== node && radiusFor(node, lengthM) < Infinity)
      .sort((a, b) => a.lengthM - b.lengthM)
      .slice(0, count);
    guessM = 0.8 * (ranked.at(-1)?.lengthM ?? guessM);
    return ranked.map(({ other }) => other);
  }

  function disturbed(node: number, setting: number): number[] {
    const found = counted(listenerIndex.within(nodes[node], setting * ratios[node]));
    return passive ? found : found.filter((other) => other !== node);
  }

  function costs(node: number, settings: readonly number[]): number[] {
    const lengthsM = new Float64Array(
      disturbed(node, settings.at(-1) ?? 0).map((other) => distance(nodes[node], listeners[other])),
    ).sort();
    let count = 0;
    return settings.map((setting) => {
      const reachM = setting * ratios[node];
      while (count < lengthsM.length && withinRange(lengthsM[count], reachM)) count++;
      return count;
    });
  }

  return {
    ids,
    points: nodes,
    listenerCount: listeners.length,
    setting: (node, target) => radiusFor(node, distance(nodes[node], nodes[target])),
    disturbanceM: (node, setting) => setting * ratios[node],
    radiusFor,
    nearest,
    disturbed,
    costs,
  };
}
