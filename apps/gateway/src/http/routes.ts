import { z } from 'zod';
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

const readingQuery = z.strictObject({
  node: z.string().optional().describe('Only the readings of the node with this id'),
  after: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe('The oldest past this id, in place of the newest'),
  limit: z.coerce.number().int().min(1).max(MAX_READINGS_PER_PAGE).default(100),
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
];
