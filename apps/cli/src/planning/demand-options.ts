import { InputError, parseDuration, quote, requireNumber } from '@motewise/core';
import type { SleepingOptions } from '@motewise/planner';
import type { Network, PowerProfile } from '@motewise/radio';
import { Option } from 'commander';
import { numberOption } from '../command/options.js';
import { readOptions } from '../input/read-options.js';

export interface DemandFlags {
  /** Milliseconds. */
  readonly period?: number;
  readonly deadline?: number;
  readonly power?: 'mains' | 'battery';
  readonly batteryMah?: number;
  readonly profile?: string;
  readonly payloadBytes?: number;
}

export type Demands = Pick<
  SleepingOptions,
  'periodMs' | 'deadlineMs' | 'power' | 'batteryMah' | 'profile' | 'payloadBytes'
>;

const DAY_MS = 86_400_000;
const PROFILE_FIELDS = {
  radioMa: { above: 0 },
  sleepUa: { min: 0 },
  wakeUc: { min: 0 },
  selfDischargePerYear: { min: 0, max: 1 },
};

function durationOption(
  flags: string,
  description: string,
  wanted: string,
  fits: (ms: number) => boolean,
): Option {
  const option = new Option(flags, description);
  const item = `--${option.name()}`;
  return option.argParser((text) => {
    const ms = parseDuration(text, item);
    if (fits(ms)) return ms;
    throw new InputError(`must be ${wanted}; found ${quote(text)}`, { item });
  });
}

/** For every verb that plans a sleeping network. A node's own values, in the node table, go first. */
export const DEMAND_OPTIONS = [
  durationOption(
    '--period <duration>',
    'the time between readings, as in 30s or 15min; nodes sleep in between',
    'from 1s to 1d',
    (ms) => ms >= 1000 && ms <= DAY_MS,
  ),
  durationOption(
    '--deadline <duration>',
    'how long a reading may take to arrive (default: one period)',
    'above 0',
    (ms) => ms > 0,
  ),
  new Option('--power <supply>', 'what nodes run on (default: battery)').choices([
    'mains',
    'battery',
  ]),
  numberOption('--battery-mah <number>', "a battery's capacity (default: 2400)", { above: 0 }),
  new Option('--profile <name|file.json>', "a board's currents (default: nrf52840)"),
  numberOption('--payload-bytes <number>', "a reading's length on the air (default: 36)", {
    integer: true,
    min: 1,
    max: 102,
  }),
];

async function loadProfile(given: string): Promise<PowerProfile> {
  const { NRF52840_PROFILE } = await import('@motewise/radio');
  if (given.toLowerCase() === NRF52840_PROFILE.name) return NRF52840_PROFILE;
  if (!/\.json(\.gz)?$/i.test(given)) {
    const reason = `must be ${NRF52840_PROFILE.name} or a .json file; found ${quote(given)}`;
    throw new InputError(reason, { item: '--profile' });
  }
  const { readJson } = await import('@motewise/formats');
  const json = await readJson(given, readOptions());
  const known = ['name', ...Object.keys(PROFILE_FIELDS)];
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw new InputError(`must be an object with ${known.join(', ')}`, { file: given });
  const { name = given.replace(/^.*[\\/]|\.json(\.gz)?$/gi, ''), ...rest } = json as PowerProfile;
  try {
    const stray = Object.keys(rest).find((key) => !known.includes(key));
    if (stray !== undefined)
      throw new InputError(`is not one of ${known.join(', ')}`, { item: quote(stray) });
    if (typeof name !== 'string' || name === '')
      throw new InputError('must be text', { item: 'name' });
    for (const [field, range] of Object.entries(PROFILE_FIELDS))
      requireNumber(rest[field as keyof typeof PROFILE_FIELDS], field, range);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { ...error.place, file: given });
  }
  return { name, ...rest };
}

/** The flags as the planner takes them. */
export async function readDemands(flags: DemandFlags): Promise<Demands> {
  const { period: periodMs, deadline: deadlineMs, power, batteryMah, payloadBytes } = flags;
  const profile = flags.profile === undefined ? undefined : await loadProfile(flags.profile);
  return { periodMs, deadlineMs, power, batteryMah, profile, payloadBytes };
}

/** Refuses the first of `options` that was given. */
export function refuseOptions(flags: object, options: readonly Option[], reason: string): void {
  const given = options.find(
    (option) => (flags as Record<string, unknown>)[option.attributeName()] !== undefined,
  );
  if (given) throw new InputError(reason, { item: `--${given.name()}` });
}

/** The demands, if the flags or the node table give a period. Without one, the other demands are refused. */
export async function demandsIfSleeping(
  network: Network,
  flags: DemandFlags,
): Promise<Demands | undefined> {
  if (flags.period !== undefined || network.nodes.some(({ periodMs }) => periodMs !== undefined))
    return readDemands(flags);
  refuseOptions(flags, DEMAND_OPTIONS, 'needs --period, or a period column in the node table');
  return undefined;
}
