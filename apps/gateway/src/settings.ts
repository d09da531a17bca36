import { InputError } from '@motewise/core';
import { DEFAULT_SITE, QUANTITIES } from '@motewise/protocol';
import { z } from 'zod';

const port = z.int().min(0).max(65_535);
const duration = z.int().min(0).max(86_400_000);

const QUANTITY_NAMES = Object.keys(QUANTITIES) as (keyof typeof QUANTITIES)[];

/** By its name or its number. */
const quantity = z
  .union(
    [z.enum(QUANTITY_NAMES), z.int().min(1).max(16_383)],
    `must be ${QUANTITY_NAMES.join(', ')} or a number up to 16383`,
  )
  .transform((given) => (typeof given === 'number' ? given : QUANTITIES[given]));

const settingsSchema = z.strictObject({
  /** The folder of the store. */
  data: z.string().min(1).default('motewise-data'),
  site: z.string().min(1).max(64).default(DEFAULT_SITE),
  /** Both listen on loopback only; 0 takes a free port. */
  httpPort: port.default(8080),
  mqttPort: port.default(1883),
  /** The URL of an external broker, in place of the embedded one. */
  broker: z.string().optional(),
  slotMs: z.number().positive().default(10),
  seed: z.int().default(1),
  /** Beacons from each node in a survey. More give tighter estimates, and so shorter frames. */
  surveyRounds: z.int().min(8).max(1024).default(256),
  /** Time for a request to reach every node before the slot that it names: 6 s at 10 ms. */
  leadSlots: z.int().min(1).max(1_000_000).default(600),
  /** Work starts once no new node has come for `settleMs`, or once `expectedNodes` are online. */
  settleMs: duration.default(5000),
  expectedNodes: z.int().min(1).optional(),
  /** A node that has been offline this long is planned around. */
  absentMs: duration.default(60_000),
  /** How long a request is repeated before the gateway goes on without its receipt. */
  patienceMs: duration.min(1).default(30_000),
  /** Set where every node beacons at full power: plans can then lower the power in cells further. */
  fullPowerBeacons: z.boolean().default(false),
  maxNodes: z.int().min(1).default(20_000),
  /** The nodes work out this quantity's average among themselves. */
  average: quantity.optional(),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

/** What a configuration file can set. Every field has a default. */
export type GatewaySettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

/** Fills in the defaults. `placeOf` says where a faulty setting was written. */
export function resolveSettings(
  given: unknown,
  placeOf: (name: string) => { file?: string; line?: number } = () => ({}),
): Settings {
  const result = settingsSchema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const isUnknown = issue.code === 'unrecognized_keys';
  const item = isUnknown ? issue.keys[0] : String(issue.path[0] ?? 'settings');
  const known = Object.keys(settingsSchema.shape).join(', ');
  throw new InputError(isUnknown ? `is not a setting; those are ${known}` : issue.message, {
    ...placeOf(item),
    item,
  });
}
