import { z } from 'zod';
import type { Operations } from '../operations/operations.js';
import { planDiffSchema, planSummarySchema } from '../operations/plan-history.js';
import { rolloutSchema, statusSchema } from '../operations/views.js';
import { NO_INPUT, route, wholeNumber, type Route } from './route.js';

const NOT_STORED = 'no such plan is in the history';

const scope = z.strictObject({
  full: z.boolean().default(false).describe('A new plan in place of a repair'),
});
const held = z.strictObject({
  version: z.int().min(1).optional().describe('Refuse if the held plan is another'),
});

/** A command that answers with the status. */
function command<Input extends z.ZodObject>(
  name: string,
  summary: string,
  input: Input,
  run: (gateway: Operations, given: z.output<Input>) => Promise<void>,
): Route {
  return route({
    method: 'POST',
    path: `/api/plan/${name}`,
    summary,
    input,
    response: statusSchema,
    async answer(gateway, given) {
      await run(gateway, given);
      return gateway.status();
    },
  });
}

export const PLAN_ROUTES: readonly Route[] = [
  route({
    method: 'GET',
    path: '/api/plans',
    summary: 'The last 100 plans, newest first, with their reasons and outcomes',
    input: NO_INPUT,
    response: z.array(planSummarySchema),
    answer: (gateway) => gateway.plans(),
  }),
  route({
    method: 'GET',
    path: '/api/plans/version',
    summary: 'One plan of the history',
    input: z.strictObject({ version: wholeNumber }),
    response: rolloutSchema.loose().describe('Also holds every field of the plan format'),
    missing: NOT_STORED,
    answer: (gateway, { version }) => gateway.planOf(version),
  }),
  route({
    method: 'GET',
    path: '/api/plans/diff',
    summary: 'The nodes that a plan adds, removes and changes',
    input: z.strictObject({
      version: wholeNumber,
      from: wholeNumber.optional().describe('By default the plan in effect when it was made'),
    }),
    response: planDiffSchema,
    missing: NOT_STORED,
    answer: (gateway, { version, from }) => gateway.planDiff(version, from),
  }),
  route({
    method: 'POST',
    path: '/api/plan/preview',
    summary: 'What a repair or a new plan would change now. It has no effect',
    input: scope,
    response: z.object({
      method: z.enum(['kept', 'repaired', 'replanned']),
      reason: z.string().optional().describe('What is wrong with the plan in effect'),
      diff: planDiffSchema,
    }),
    answer: (gateway, options) => gateway.preview(options),
  }),
  command('replan', 'Rolls out a repair or a new plan now', scope, (gateway, options) =>
    gateway.replan(options),
  ),
  command('approve', 'Lets the held plan go out', held, (gateway, { version }) =>
    gateway.approve(version),
  ),
  command('reject', 'Drops the held plan', held, (gateway, { version }) => gateway.reject(version)),
  command('pin', 'Stops all automatic changes of plan', z.strictObject({}), (gateway) =>
    gateway.pin(),
  ),
  command('unpin', 'Allows them again', z.strictObject({}), (gateway) => gateway.unpin()),
  command(
    'revert',
    "Rolls an earlier plan out again, if it passes the check on today's links",
    z.strictObject({ version: z.int().min(1) }),
    (gateway, { version }) => gateway.revert(version),
  ),
];
