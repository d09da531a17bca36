import { InputError, quote } from '@motewise/core';
import { z } from 'zod';
import { NODE_DEMAND_FIELDS } from '../settings/demand-settings.js';
import type { DemandChange, DemandTable } from '../site/demands.js';
import type { Roster } from '../site/roster.js';

const stated = z.object({
  periodMs: z.number().optional(),
  deadlineMs: z.number().optional(),
  power: z.enum(['mains', 'battery']).optional(),
  batteryMah: z.number().optional(),
});

export const demandsSchema = z.object({
  site: stated,
  nodes: z
    .array(stated.extend({ id: z.string(), relay: z.boolean().optional() }))
    .describe('Those that differ from the site'),
});

const { period, deadline, power, batteryMah, relay } = NODE_DEMAND_FIELDS;

export const demandChangeSchema = z.strictObject({
  node: z
    .string()
    .optional()
    .describe('The id of one node. Without it, the change is for the site'),
  period: period
    .nullable()
    .describe('Such as 30s, 15min or 1d. Null goes back to the settings, as in each field'),
  deadline: deadline.nullable(),
  power: power.nullable(),
  batteryMah: batteryMah.nullable(),
  relay: relay.nullable(),
});

export type DemandsView = z.infer<typeof demandsSchema>;

export interface DemandOperations {
  /** What is asked of the site and of single nodes: the settings, and over them what `setDemands` has stored. */
  demands(): DemandsView;
  /** Stores a change for one `node` or the site, which the next plan follows. A field that is null goes back to the settings. */
  setDemands(change: DemandChange & { readonly node?: string }): Promise<void>;
}

export interface DemandParts {
  readonly demands: DemandTable;
  readonly roster: Pick<Roster, 'byId'>;
}

/** `requireLead` throws on a gateway that does not plan the site. */
export function createDemandOperations(
  { demands, roster }: DemandParts,
  requireLead: () => unknown,
): DemandOperations {
  let turn: Promise<unknown> = Promise.resolve();
  return {
    demands: () => ({
      site: demands.current.site,
      nodes: [...demands.current.nodes].map(([id, own]) => ({ id, ...own })),
    }),
    async setDemands(given) {
      requireLead();
      const { data, error } = demandChangeSchema.safeParse(given);
      if (error)
        throw new InputError(error.issues[0].message, {
          item: error.issues[0].path.join('.') || 'demands',
        });
      const { node, ...change } = data;
      if (node === undefined && change.relay !== undefined)
        throw new InputError('is for one node', { item: 'relay' });
      if (node !== undefined && !roster.byId(node) && !demands.current.nodes.has(node))
        throw new InputError('is not in the site', { item: `node ${quote(node)}` });
      const done = turn.then(() => demands.change(change, node));
      turn = done.catch(() => undefined);
      await done;
    },
  };
}
