import { z } from 'zod';

const count = z.int().min(0);

export const positionsSchema = z.object({
  positions: z.array(
    z.object({
      id: z.string(),
      x: z.number(),
      y: z.number(),
      z: z.number().optional(),
      errorM: z
        .number()
        .describe('The node is within this distance 19 times in 20; 0 for an anchor'),
    }),
  ),
  unlocalized: z.array(z.string()).describe('The nodes that the reports do not put in one place'),
  warnings: z.array(z.string()),
  computedAt: z.iso.datetime(),
});

export const groupSchema = z.object({
  name: z.string(),
  quantity: count,
  slot: count.nullable().describe('The start of the last round that was fused'),
  value: z.number().nullable(),
  sensors: z.array(
    z.object({
      id: z.string(),
      reputation: z.number().describe('Near 1 if it agrees with its peers, near 0 if not'),
    }),
  ),
  redundant: z
    .array(z.object({ id: z.string(), explainedBy: z.array(z.string()) }))
    .describe('Sensors whose recent readings follow from those of others'),
});

export const fusedSchema = z.object({
  id: count,
  slot: count,
  value: z.number(),
  storedAt: z.iso.datetime(),
});

export type PositionsView = z.infer<typeof positionsSchema>;
export type GroupView = z.infer<typeof groupSchema>;
export type FusedView = z.infer<typeof fusedSchema>;

/** Puts a result on MQTT as JSON, for whoever listens now. */
export type PublishResult = (kind: 'position' | 'group', name: string, result: object) => void;
