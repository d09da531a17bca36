import { z } from 'zod';
import { fusedSchema, groupSchema, positionsSchema } from '../insight/insight-views.js';
import { demandChangeSchema, demandsSchema } from '../operations/demand-operations.js';
import type { Operations } from '../operations/operations.js';
import { chartSchema, MAX_POINTS, readingSchema } from '../operations/reading-views.js';
import { linkSchema, nodeSchema, rolloutSchema, statusSchema } from '../operations/views.js';
import { eventSchema } from '../store/event-table.js';
import { PLAN_ROUTES } from './plan-routes.js';
import { NO_INPUT, route, wholeNumber, type Route } from './route.js';

const MAX_PAGE = 10_000;

const planSchema = rolloutSchema.loose().describe('Also holds every field of the plan format');

const networkSchema = z.looseObject({
  type: z.literal('NetworkGraph'),
  nodes: z.array(z.looseObject({ id: z.string() })),
  links: z.array(z.looseObject({ source: z.string(), target: z.string(), cost: z.number() })),
});

const page = z.strictObject({
  after: wholeNumber.optional().describe('The oldest past this id, in place of the newest'),
  limit: wholeNumber.min(1).max(MAX_PAGE).default(100),
});

const GET = { method: 'GET', input: NO_INPUT } as const;

/** A removed node keeps its readings. */
async function isOrWas(gateway: Operations, node: string): Promise<boolean> {
  return (
    gateway.node(node) !== undefined || (await gateway.readings({ node, limit: 1 })).length > 0
  );
}

export const ROUTES: readonly Route[] = [
  ...PLAN_ROUTES,
  route({
    ...GET,
    path: '/api/status',
    summary: 'What the gateway is doing, and its counts',
    response: statusSchema,
    answer: (gateway) => gateway.status(),
  }),
  route({
    ...GET,
    path: '/api/nodes',
    summary: 'Every node that has said hello or been heard, and has not been removed',
    response: z.array(nodeSchema),
    answer: (gateway) => gateway.nodes(),
  }),
  route({
    ...GET,
    path: '/api/links',
    summary: 'The directed links that the nodes have reported',
    response: z.array(linkSchema),
    answer: (gateway) => gateway.links(),
  }),
  route({
    ...GET,
    path: '/api/network',
    summary: 'The nodes and links as NetJSON, which `motewise report` and the other verbs read',
    response: networkSchema,
    async answer(gateway) {
      const { networkText } = await import('@motewise/formats');
      return JSON.parse(networkText(await gateway.network(), 'netjson')) as unknown;
    },
  }),
  route({
    method: 'POST',
    path: '/api/node/remove',
    summary: 'Forgets an offline node and its links until it is heard again. Its readings stay',
    input: z.strictObject({ id: z.string() }),
    response: statusSchema,
    missing: 'no node has that id',
    async answer(gateway, { id }) {
      if (!gateway.node(id)) return undefined;
      await gateway.removeNode(id);
      return gateway.status();
    },
  }),
  route({
    ...GET,
    path: '/api/plan',
    summary: 'The plan in effect',
    response: planSchema,
    missing: 'no plan is in effect',
    answer: (gateway) => gateway.plan(),
  }),
  route({
    ...GET,
    path: '/api/plan/pending',
    summary: 'The plan on its way into effect',
    response: planSchema,
    missing: 'no plan is pending',
    answer: (gateway) => gateway.pendingPlan(),
  }),
  route({
    ...GET,
    path: '/api/readings',
    summary: 'Stored readings, oldest first',
    input: page.extend({
      node: z.string().optional().describe('Only the readings of the node with this id'),
    }),
    response: z.array(readingSchema),
    missing: 'no node has that id',
    answer: async (gateway, query) =>
      query.node === undefined || (await isOrWas(gateway, query.node))
        ? gateway.readings(query)
        : undefined,
  }),
  route({
    ...GET,
    path: '/api/chart',
    summary: "A node's values over a span of time, in a limited number of points",
    input: z.strictObject({
      node: z.string(),
      fromMs: wholeNumber
        .optional()
        .describe('Unix time in milliseconds. By default an hour before toMs'),
      toMs: wholeNumber.optional().describe('By default now'),
      points: wholeNumber.min(2).max(MAX_POINTS).default(500),
    }),
    response: chartSchema,
    missing: 'no node has that id',
    answer: async (gateway, query) =>
      (await isOrWas(gateway, query.node)) ? gateway.chart(query) : undefined,
  }),
  route({
    ...GET,
    path: '/api/events',
    summary: 'The last 1,000 events, oldest first',
    input: page,
    response: z.array(eventSchema),
    answer: (gateway, query) => gateway.events(query),
  }),
  route({
    ...GET,
    path: '/api/positions',
    summary: "The nodes' positions, from their reports and the anchors",
    response: positionsSchema,
    missing: 'there are no anchors, or no reports yet',
    answer: (gateway) => gateway.positions(),
  }),
  route({
    ...GET,
    path: '/api/groups',
    summary: "Each sensor group's fused value, reputations and redundant sensors",
    response: z.array(groupSchema),
    answer: (gateway) => gateway.groups(),
  }),
  route({
    ...GET,
    path: '/api/fused',
    summary: "A group's fused values, oldest first",
    input: page.extend({ group: z.string() }),
    response: z.array(fusedSchema),
    missing: 'no group has that name',
    answer: (gateway, { group, ...rest }) =>
      gateway.groups().some(({ name }) => name === group) ? gateway.fused(group, rest) : undefined,
  }),
  route({
    ...GET,
    path: '/api/demands',
    summary: 'The periods, deadlines and batteries that plans are made for',
    response: demandsSchema,
    answer: (gateway) => gateway.demands(),
  }),
  route({
    method: 'POST',
    path: '/api/demands',
    summary: 'Changes them for the site or one node. A new plan follows',
    input: demandChangeSchema,
    response: demandsSchema,
    async answer(gateway, change) {
      await gateway.setDemands(change);
      return gateway.demands();
    },
  }),
  route({
    method: 'POST',
    path: '/api/resurvey',
    summary: 'Measures all links again, and makes a new plan',
    input: z.strictObject({}),
    response: statusSchema,
    answer(gateway) {
      gateway.resurvey();
      return gateway.status();
    },
  }),
  route({
    method: 'POST',
    path: '/api/sampling',
    summary:
      'Sets the least time between readings for every node, also those that restart or come later',
    input: z.strictObject({ periodSlots: z.uint32().describe('0 restores the default') }),
    response: z.object({ unconfirmed: z.array(z.string()) }),
    answer: async (gateway, { periodSlots }) => ({
      unconfirmed: await gateway.setSamplePeriod(periodSlots),
    }),
  }),
];
