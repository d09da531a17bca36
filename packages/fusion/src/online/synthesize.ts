import { InputError, requireNumber } from '@motewise/core';
import { readIds } from '../input.js';

export const RULES = ['mean', 'median', 'max', 'min'] as const;

/** A sensor made of others. It uses those that have a reading, and is silent if none has. */
export interface Synthesized {
  readonly rule: (typeof RULES)[number];
  readonly sensors: readonly string[];
}

/** The members of all synthesized sensors together. */
export const MAX_MEMBERS = 1_000_000;
/** The default leaves out a family with more members than this. */
const DEFAULT_FAMILY_MEMBERS = 1500;

function memberCount(sensorCount: number, size: number): number {
  if (size > sensorCount) return 0;
  let subsets = 1;
  for (let taken = 0; taken < Math.min(size, sensorCount - size); taken++) {
    subsets = (subsets * (sensorCount - taken)) / (taken + 1);
  }
  return subsets * size;
}

/** One synthesized sensor for each subset of `size` sensors. */
export function synthesize(
  sensors: readonly string[],
  rule: Synthesized['rule'],
  size: number,
): Synthesized[] {
  sensors = readIds(sensors);
  requireNumber(size, 'size', { integer: true, min: 1 });
  if (size > sensors.length) return [];
  if (memberCount(sensors.length, size) > MAX_MEMBERS) {
    const reason = `the subsets of ${size} among ${sensors.length} sensors have more than the limit of ${MAX_MEMBERS} members`;
    throw new InputError(reason, { item: 'size' });
  }
  const family: Synthesized[] = [];
  const picks = Array.from({ length: size }, (_, at) => at);
  for (;;) {
    family.push({ rule, sensors: picks.map((at) => sensors[at]) });
    const movable = picks.findLastIndex((pick, at) => pick < sensors.length - size + at);
    if (movable < 0) return family;
    picks[movable]++;
    for (let at = movable + 1; at < size; at++) picks[at] = picks[at - 1] + 1;
  }
}

/** Each rule over all sensors; and, while they are few, pairs, triples and all but one. */
export function defaultSynthesized(sensors: readonly string[]): Synthesized[] {
  const count = sensors.length;
  if (count < 2) return [];
  const family = (rule: Synthesized['rule'], size: number): Synthesized[] =>
    size < count && memberCount(count, size) <= DEFAULT_FAMILY_MEMBERS
      ? synthesize(sensors, rule, size)
      : [];
  return [
    ...RULES.map((rule) => ({ rule, sensors })),
    ...family('mean', 2),
    ...family('median', 3),
    ...(count > 3 ? family('mean', count - 1) : []),
  ];
}
