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

const name = z.string().min(1).max(256);
const areDistinct = (names: readonly string[]): boolean => new Set(names).size === names.length;
const meters = z.number().min(-1e9).max(1e9);

const anchors = z
  .array(z.strictObject({ id: name, x: meters, y: meters, z: meters.optional() }))
  .refine((all) => areDistinct(all.map(({ id }) => id)), 'has an id twice');

const groups = z
  .array(
    z.strictObject({
      name,
      quantity,
      nodes: z.array(name).min(1).max(64).refine(areDistinct, 'has an id twice'),
      /** The readings that are taken within this many slots are fused together. */
      roundSlots: z.int().min(1).default(1000),
    }),
  )
  .max(1000)
  .refine((all) => areDistinct(all.map((group) => group.name)), 'has a name twice');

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
  maxNodes: z.int().min(1).default(20_000),
  /** The nodes work out this quantity's average among themselves. */
  average: quantity.optional(),
  /** Nodes at known places. With any, the others' positions are found, at most every `locateMs`. */
  anchors: anchors.default([]),
  locateMs: duration.default(30_000),
  /** Sensors that measure the same thing. */
  groups: groups.default([]),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

/** What a configuration file can set. Every field has a default. */
export type GatewaySettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

/** Fills in the defaults. `placeOf` says where a faulty setting was written. */
export function resolveSettings(
  given: unknown,
  placeOf: (path: readonly PropertyKey[]) => { file?: string; line?: number } = () => ({}),
): Settings {
  const result = settingsSchema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const isUnknown = issue.code === 'unrecognized_keys';
  const path = isUnknown ? [...issue.path, issue.keys[0]] : issue.path;
  const known =
    path.length === 1 ? `; those are ${Object.keys(settingsSchema.shape).join(', ')}` : '';
  throw new InputError(isUnknown ? `is not a setting${known}` : issue.message, {
    ...placeOf(path),
    item: z.core.toDotPath(path) || 'settings',
  });
}
