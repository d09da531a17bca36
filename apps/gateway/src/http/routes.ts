import { z } from 'zod';
import { fusedSchema, groupSchema, positionsSchema } from '../insight/insight-views.js';
import {
  linkSchema,
  nodeSchema,
  readingSchema,
  rolloutSchema,
  statusSchema,
  type Views,
} from '../views.js';

const MAX_READINGS_PER_PAGE = 10_000;

export interface Route {
  readonly path: string;
  readonly summary: string;
  readonly query: z.ZodObject;
  readonly response: z.ZodType;
  /** What a 404 means, on a route that can give one. */
  readonly missing?: string;
  /** Gets the checked query. Undefined makes a 404. */
  readonly answer: (views: Views, query: Record<string, unknown>) => unknown;
}

const query = z.object({});
const planSchema = rolloutSchema.loose().describe('Also holds every field of the plan format');

const page = z.strictObject({
  after: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe('The oldest past this id, in place of the newest'),
  limit: z.coerce.number().int().min(1).max(MAX_READINGS_PER_PAGE).default(100),
});

const readingQuery = page.extend({
  node: z.string().optional().describe('Only the readings of the node with this id'),
});

/** One table serves the API and describes it, so that the two cannot differ. */
export const ROUTES: readonly Route[] = [
  {
    path: '/api/status',
    summary: 'What the gateway is doing, and its counts',
    query,
    response: statusSchema,
    answer: (views) => views.status(),
  },
  {
    path: '/api/nodes',
    summary: 'Every node that has said hello',
    query,
    response: z.array(nodeSchema),
    answer: (views) => views.nodes(),
  },
  {
    path: '/api/links',
    summary: 'The directed links that the nodes have reported',
    query,
    response: z.array(linkSchema),
    answer: (views) => views.links(),
  },
  {
    path: '/api/plan',
    summary: 'The plan in effect',
    query,
    response: planSchema,
    missing: 'no plan is in effect',
    answer: (views) => views.plan(),
  },
  {
    path: '/api/plan/pending',
    summary: 'The plan on its way into effect',
    query,
    response: planSchema,
    missing: 'no plan is pending',
    answer: (views) => views.pendingPlan(),
  },
  {
    path: '/api/readings',
    summary: 'Stored readings, oldest first',
    query: readingQuery,
    response: z.array(readingSchema),
    missing: 'no node has that id',
    answer(views, checked) {
      const readings = views.readings(checked);
      const isUnknown =
        readings.length === 0 &&
        'node' in checked &&
        !views.nodes().some(({ id }) => id === checked.node);
      return isUnknown ? undefined : readings;
    },
  },
  {
    path: '/api/positions',
    summary: "The nodes' positions, from their reports and the anchors",
    query,
    response: positionsSchema,
    missing: 'there are no anchors, or no reports yet',
    answer: (views) => views.positions(),
  },
  {
    path: '/api/groups',
    summary: "Each sensor group's fused value, reputations and redundant sensors",
    query,
    response: z.array(groupSchema),
    answer: (views) => views.groups(),
  },
  {
    path: '/api/fused',
    summary: "A group's fused values, oldest first",
    query: page.extend({ group: z.string() }),
    response: z.array(fusedSchema),
    missing: 'no group has that name',
    answer: (views, { group, ...rest }) =>
      views.groups().some(({ name }) => name === group)
        ? views.fused(String(group), rest)
        : undefined,
  },
];
