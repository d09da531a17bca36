import { InputError, quote } from '@motewise/core';

/** Hours ahead of UTC, for the abbreviations that logs use and that have one usual meaning. */
const ZONES: Readonly<Record<string, number>> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2 },
  ...{ EET: 2, EEST: 3, MSK: 3, WAT: 1, CAT: 2, SAST: 2, EAT: 3, IDT: 3, PKT: 5, WIB: 7, ICT: 7 },
  ...{ HKT: 8, SGT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11 },
  ...{ NZST: 12, NZDT: 13, NST: -3.5, NDT: -2.5, ADT: -3, BRT: -3, ART: -3, EST: -5, EDT: -4 },
  ...{ CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
};

/** Seconds ahead of UTC. Undefined for a name with several meanings, such as IST, CST or AST. */
export function offsetOfZone(name: string): number | undefined {
  return Object.hasOwn(ZONES, name.toUpperCase()) ? 3600 * ZONES[name.toUpperCase()] : undefined;
}

const regionClocks = new Map<string, Intl.DateTimeFormat | undefined>();

function clockOf(region: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: region, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
}

/** Seconds ahead of UTC in a region such as `Europe/Rome`, when its clocks show `wallS`. */
export function offsetOfRegion(region: string, wallS: number): number | undefined {
  if (!regionClocks.has(region)) {
    if (regionClocks.size > 1000) regionClocks.clear();
    regionClocks.set(region, clockOf(region));
  }
  const clock = regionClocks.get(region);
  if (!clock || Number.isNaN(wallS)) return undefined;
  const offsetAt = (timeS: number): number =>
    parseUtcOffset(
      /GMT([+-]\d\d:\d\d)/.exec(clock.format(1000 * timeS).replace('−', '-'))?.[1] ?? '0',
    );
  return offsetAt(wallS - offsetAt(wallS));
}

export function parseUtcOffset(text: string): number {
  const [, sign, hours, minutes = '0'] =
    /^(?:UTC)?([+-]?)(\d\d?)(?::?([0-5]\d))?$/i.exec(text) ?? [];
  if (Number(hours) <= 14)
    return (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  throw new InputError(`must be like +05:30 or -6; found ${quote(text)}`, { item: '--utc-offset' });
}
