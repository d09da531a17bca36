import type { Channel } from '@motewise/capacity/internal';
import { InputError, quote, requireNumber } from '@motewise/core';
import type { Demand } from './flow/paths.js';

export interface Request {
  readonly from: string;
  readonly to: string;
  /** Packets a slot for a route, 1 by default. Mbit/s for a stream, 10 by default. */
  readonly demand?: number;
}

const MAX_REQUESTS = 1000;

export function toDemands(
  channel: Pick<Channel, 'ends'>,
  requests: readonly Request[],
  usual: number,
): Demand[] {
  if (requests.length > MAX_REQUESTS) {
    throw new InputError(`there are ${requests.length} requests; the limit is ${MAX_REQUESTS}`);
  }
  return requests.map((request) => {
    const ends = channel.ends(request, 'request');
    const item = `demand of ${quote(request.from)} → ${quote(request.to)}`;
    return {
      ...ends,
      demand: requireNumber(request.demand ?? usual, item, { min: 1e-5, max: 1e4 }),
    };
  });
}

/** The links that paths or slots use, numbered from 0 in the order of first use. */
export function renumber(lists: readonly (readonly number[])[]): {
  used: number[];
  placeOf: (link: number) => number;
} {
  const used = [...new Set(lists.flat())];
  const places = new Map(used.map((link, place) => [link, place]));
  return { used, placeOf: (link) => places.get(link) ?? -1 };
}
