import { InputError, quote } from '@motewise/core';
import { requireAmount, requireFields, requireId, requireList } from '../model/fields.js';

/** Crosses if any of its bridges is open. */
export interface Traveler {
  readonly id?: string;
  readonly kind: 'innocent' | 'evader';
  /** The cost of the wrong outcome: an innocent stopped, or an evader across. Default 1. */
  readonly weight?: number;
  readonly bridges: readonly string[];
}

export interface Group {
  readonly weight: number;
  readonly bridges: number[];
}

/** Checked travelers, with bridges as indices. */
export interface Crossing {
  readonly ids: string[];
  readonly innocents: Group[];
  readonly evaders: Group[];
}

/** The bridges of all travelers together. */
const MAX_SIZE = 2_000_000;

export function toCrossing(travelers: readonly Traveler[]): Crossing {
  requireList(travelers, 'travelers');
  const crossing: Crossing = { ids: [], innocents: [], evaders: [] };
  const indexOf = new Map<string, number>();
  let size = 0;
  for (const [at, traveler] of travelers.entries()) {
    const item = `traveler ${typeof traveler?.id === 'string' ? quote(traveler.id) : at + 1}`;
    requireFields(traveler, ['id', 'kind', 'weight', 'bridges'], item);
    requireList(traveler.bridges, `${item}: bridges`);
    if (traveler.kind !== 'innocent' && traveler.kind !== 'evader')
      throw new InputError('its kind must be innocent or evader', { item });
    if ((size += traveler.bridges.length) > MAX_SIZE)
      throw new InputError(`list more than the limit of ${MAX_SIZE} bridges together`, {
        item: 'travelers',
      });
    const bridges = [...new Set(traveler.bridges)].map((id) => {
      if (!indexOf.has(requireId(id, `${item}: bridges`)))
        indexOf.set(id, crossing.ids.push(id) - 1);
      return indexOf.get(id) ?? 0;
    });
    const { weight = 1 } = traveler;
    crossing[`${traveler.kind}s`].push({
      weight: requireAmount(weight, `${item}: weight`),
      bridges,
    });
  }
  return crossing;
}

/** The weights of the wrong outcomes, with the bridges in `open` open. */
export function errorsOf(
  { innocents, evaders }: Crossing,
  open: readonly number[],
): { stoppedInnocents: number; crossingEvaders: number; error: number } {
  const isOpen = new Set(open);
  const weigh = (groups: Group[], crosses: boolean): number =>
    groups.reduce(
      (sum, { weight, bridges }) =>
        sum + (bridges.some((bridge) => isOpen.has(bridge)) === crosses ? weight : 0),
      0,
    );
  const [stoppedInnocents, crossingEvaders] = [weigh(innocents, false), weigh(evaders, true)];
  return { stoppedInnocents, crossingEvaders, error: stoppedInnocents + crossingEvaders };
}
