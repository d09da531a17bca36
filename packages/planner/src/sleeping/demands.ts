import { InputError, requireNumber } from '@motewise/core';
import type { NetworkNode, PowerProfile } from '@motewise/radio';
import { namedNodes } from '../named-nodes.js';
import type { SiteDemands } from './plan.js';

const PERIOD_MS = { min: 1000, max: 86_400_000 };
const DEFAULT_BATTERY_MAH = 2400;

/** What one node asks of a plan. */
export interface Demand {
  /** Infinity for the sink, which takes no readings. */
  readonly periodMs: number;
  readonly deadlineMs: number;
  /** Infinity on mains. */
  readonly batteryMah: number;
}

/** Checks the site's demands, and gives only them. */
export function requireSiteDemands({
  periodMs,
  deadlineMs,
  power,
  batteryMah,
}: SiteDemands): SiteDemands {
  if (periodMs !== undefined) requireNumber(periodMs, 'periodMs', PERIOD_MS);
  if (deadlineMs !== undefined) requireNumber(deadlineMs, 'deadlineMs', { above: 0 });
  if (batteryMah !== undefined) requireNumber(batteryMah, 'batteryMah', { above: 0 });
  if (power !== undefined && power !== 'mains' && power !== 'battery')
    throw new InputError('must be mains or battery', { item: 'power' });
  const given = Object.entries({ periodMs, deadlineMs, power, batteryMah });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

export function requireProfile(profile: PowerProfile): PowerProfile {
  const { name, radioMa, sleepUa, wakeUc, selfDischargePerYear } = profile ?? {};
  if (typeof name !== 'string' || name === '')
    throw new InputError('must be text', { item: 'profile.name' });
  requireNumber(radioMa, 'profile.radioMa', { above: 0 });
  requireNumber(sleepUa, 'profile.sleepUa', { min: 0 });
  requireNumber(wakeUc, 'profile.wakeUc', { min: 0 });
  requireNumber(selfDischargePerYear, 'profile.selfDischargePerYear', { min: 0, max: 1 });
  return { name, radioMa, sleepUa, wakeUc, selfDischargePerYear };
}

/** In the order of `nodes`. A node's own value goes before the site's. */
export function demandsOf(
  nodes: readonly NetworkNode[],
  sink: string,
  site: SiteDemands,
): Demand[] {
  const lacking = nodes.filter(
    ({ id, periodMs, offline }) => id !== sink && !offline && !(periodMs ?? site.periodMs),
  );
  if (lacking.length > 0) {
    const item = namedNodes(lacking.map(({ id }) => id));
    throw new InputError('no period is given; give the site one, or each node its own', { item });
  }
  return nodes.map((node) => {
    const periodMs = node.id === sink ? Infinity : (node.periodMs ?? site.periodMs ?? Infinity);
    const power = node.power === 'mains' || node.power === 'battery' ? node.power : site.power;
    const batteryMah = node.batteryMah ?? site.batteryMah ?? DEFAULT_BATTERY_MAH;
    return {
      periodMs,
      deadlineMs: node.deadlineMs ?? site.deadlineMs ?? periodMs,
      batteryMah: node.id === sink || power === 'mains' ? Infinity : batteryMah,
    };
  });
}
