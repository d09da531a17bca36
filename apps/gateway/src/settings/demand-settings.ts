// What a user asks of a sleeping site, as it is written in the settings and sent to the API.
import { parseDuration, type InputError } from '@motewise/core';
import { z } from 'zod';

const DAY_MS = 86_400_000;

/** A bare number is seconds. */
export const durationMs = (given: string | number): number => parseDuration(String(given));

function duration(
  leastMs: number,
  mostMs: number,
  range: string,
): z.ZodType<string | number, string | number> {
  return z
    .union([z.string(), z.number()], 'must be a duration, such as 15min')
    .superRefine((given, context) => {
      try {
        const ms = durationMs(given);
        if (ms < leastMs || ms > mostMs) context.addIssue(`must be from ${range}`);
      } catch (error) {
        context.addIssue((error as InputError).reason);
      }
    });
}

export const SITE_DEMAND_FIELDS = {
  /** The time between a node's readings. With it, the site is planned to sleep. */
  period: duration(1000, DAY_MS, 'a second to a day').optional(),
  /** How long a reading may take to reach the sink. By default one period. */
  deadline: duration(10, 7 * DAY_MS, '10 ms to a week').optional(),
  power: z.enum(['mains', 'battery']).optional(),
  batteryMah: z.number().positive().max(1e9).optional(),
};

export const NODE_DEMAND_FIELDS = {
  ...SITE_DEMAND_FIELDS,
  relay: z.union([z.boolean(), z.enum(['yes', 'no'])], 'must be yes or no').optional(),
};

export const profileSetting = z.strictObject({
  name: z.string().min(1).max(64),
  radioMa: z.number().positive(),
  sleepUa: z.number().min(0),
  wakeUc: z.number().min(0),
  selfDischargePerYear: z.number().min(0).max(1),
});

export type WrittenDemands = z.infer<z.ZodObject<typeof NODE_DEMAND_FIELDS>>;
