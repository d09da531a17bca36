import type { DrawableLinkGroups } from '@motewise/formats';
import type { Routing, StreamPlan } from '@motewise/routing';
import { brief } from './medium-input.js';

/** One arrow for each request on each link, as wide as its flow. */
export function drawableRoutes(
  title: string,
  unit: string,
  { links, paths }: Routing | StreamPlan,
): DrawableLinkGroups {
  const lanes = new Map<string, { link: number; request: number; flow: number }>();
  for (const { request, links: hops, flow } of paths) {
    for (const link of hops) {
      const key = `${request} ${link}`;
      lanes.set(key, { link, request, flow: flow + (lanes.get(key)?.flow ?? 0) });
    }
  }
  const most = [...lanes.values()].reduce((largest, { flow }) => Math.max(largest, flow), 0);
  return {
    title,
    legend: 'One color for each request. Wider arrows carry more.',
    links: [...lanes.values()].map(({ link, request, flow }) => ({
      ...links[link],
      group: request,
      weight: flow / most,
      note: `request ${request + 1}, ${brief(flow)} ${unit}`,
    })),
  };
}
