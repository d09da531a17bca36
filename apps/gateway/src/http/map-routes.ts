import { z } from 'zod';
import { isWayBackAssumed, type LinkParts } from '../meshtastic/link-quality.js';
import type { Operations } from '../operations/operations.js';
import { linkSchema, nodeSchema } from '../operations/views.js';
import type { Roster } from '../site/roster.js';
import type { Store } from '../store/store.js';
import { NO_INPUT, route, type Route } from './route.js';
import type { SimulationHook } from './simulation-routes.js';

export type MapParts = LinkParts & {
  readonly store: Pick<Store, 'plans'>;
  readonly roster: Pick<Roster, 'all' | 'byAddress'>;
};

/** Most reported pairs are far too weak to use. */
const LEAST_PERCENT = 10;

const index = z.int().min(0).describe('An index into `nodes`');

export const mapSchema = z.object({
  simulated: z.boolean().describe('The routes under /api/simulation exist'),
  nodes: z.array(
    z.object({
      id: z.string(),
      name: z.string().optional(),
      online: z.boolean(),
      sink: z.literal(true).optional(),
      parent: index.optional(),
      clusterHead: index.optional().describe('Absent if the plan in effect leaves the node out'),
      position: z.object({ x: z.number(), y: z.number(), errorM: z.number() }).optional(),
      killed: z.literal(true).optional().describe('In a simulated site'),
    }),
  ),
  links: z
    .array(z.tuple([index, index, z.int().describe('Percent delivered in the worse direction')]))
    .describe(`The pairs that deliver at least ${LEAST_PERCENT}% both ways`),
});

export const nodeDetailSchema = nodeSchema.extend({
  heard: z
    .array(
      linkSchema.pick({ from: true, pdr: true, rssiDbm: true }).extend({
        returnPdr: z.number().nullable().describe('Null if the other has not heard this node'),
      }),
    )
    .describe('The links into it'),
});

export type MapView = z.infer<typeof mapSchema>;
export type NodeDetail = z.infer<typeof nodeDetailSchema>;

const toCentimeter = (meters: number): number => Math.round(meters * 100) / 100;

function pairsOf(parts: MapParts): MapView['links'] {
  const { store, roster } = parts;
  const indexOf = new Map(roster.all().map(({ address }, at) => [address, at]));
  const pairs: MapView['links'] = [];
  for (const link of store.links.all()) {
    const { sender, receiver, sent, received } = link;
    const back = isWayBackAssumed(parts, link)
      ? link
      : sender < receiver && store.links.find(receiver, sender);
    if (!back) continue;
    const percent = Math.floor(100 * Math.min(received / sent, back.received / back.sent));
    const [one, other] = [indexOf.get(sender), indexOf.get(receiver)];
    if (one !== undefined && other !== undefined && percent >= LEAST_PERCENT)
      pairs.push([one, other, percent]);
  }
  return pairs;
}

function mapOf(parts: MapParts, gateway: Operations, simulation?: SimulationHook): MapView {
  const nodes = gateway.nodes();
  const indexOf = new Map<unknown, number>(nodes.map(({ id }, at) => [id, at]));
  const heads = new Map(gateway.plan()?.nodes.map(({ id, clusterHead }) => [id, clusterHead]));
  const positions = new Map(
    gateway
      .positions()
      ?.positions.map(({ id, x, y, errorM }) => [
        id,
        { x: toCentimeter(x), y: toCentimeter(y), errorM: toCentimeter(errorM) },
      ]),
  );
  return {
    simulated: simulation !== undefined,
    nodes: nodes.map(({ id, name, online, sink, parent }) => ({
      id,
      name,
      online,
      sink: sink || undefined,
      parent: indexOf.get(parent),
      clusterHead: indexOf.get(heads.get(id)),
      position: positions.get(id),
      killed: simulation?.isAlive(id) === false || undefined,
    })),
    links: pairsOf(parts),
  };
}

function detailOf({ store, roster }: MapParts, node: z.infer<typeof nodeSchema>): NodeDetail {
  const heard = store.links.heardBy(node.address).flatMap(({ sender, sent, received, rssiDbm }) => {
    const from = roster.byAddress(sender)?.id;
    const back = store.links.find(node.address, sender);
    const returnPdr = back ? back.received / back.sent : null;
    return from === undefined ? [] : { from, pdr: received / sent, rssiDbm, returnPdr };
  });
  return { ...node, heard };
}

/** What a page needs, in far fewer bytes than the nodes, links, plan and positions take. */
export function mapRoutes(parts: MapParts, simulation?: SimulationHook): Route[] {
  return [
    route({
      method: 'GET',
      path: '/api/map',
      summary: 'The nodes, their tree and positions, and the usable pairs, in brief',
      input: NO_INPUT,
      response: mapSchema,
      answer: (gateway) => mapOf(parts, gateway, simulation),
    }),
    route({
      method: 'GET',
      path: '/api/node',
      summary: 'One node, and the nodes that it hears',
      input: z.strictObject({ id: z.string() }),
      response: nodeDetailSchema,
      missing: 'no node has that id',
      answer(gateway, { id }) {
        const node = gateway.node(id);
        return node && detailOf(parts, node);
      },
    }),
  ];
}
