import { InputError } from '@motewise/core';
import { DEFAULT_SITE, QUANTITIES } from '@motewise/protocol';
import { z } from 'zod';
import { LOOPBACK } from '../runtime/listen.js';
import { NODE_DEMAND_FIELDS, profileSetting, SITE_DEMAND_FIELDS } from './demand-settings.js';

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

const name = z
  .string()
  .min(1)
  .max(256)
  .regex(/^[^\0]*$/, 'holds a zero byte');
const path = z.string().min(1);
const address = z.union(
  [z.ipv4(), z.ipv6()],
  'must be an IP address, such as 127.0.0.1 or 0.0.0.0',
);

/** No message repeats a URL, since it may hold a password. */
const url = (pattern: RegExp, example: string): z.ZodString =>
  z
    .string()
    .refine((text) => pattern.test(text) && URL.canParse(text), `must look like ${example}`);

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
      /** A difference this small is agreement. By default 0.1% of the value. */
      tolerance: z.number().min(0).max(1e9).optional(),
    }),
  )
  .max(1000)
  .refine((all) => areDistinct(all.map((group) => group.name)), 'has a name twice');

const brokerUrl = url(/^(mqtts?|wss?):\/\/[^/]/, 'mqtt://host:1883 (or mqtts, ws, wss)');

const NO_KEY = 'must be a channel key in base64, of at most 32 bytes';
const channelKey = z
  .string(NO_KEY)
  .regex(/^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?)?$/, NO_KEY)
  .refine((key) => Buffer.from(key, 'base64').length <= 32, NO_KEY);

/** Says what a setting that is a map looks like, when it is given something else. */
const mapLike = (example: string): z.core.$ZodObjectParams => ({
  error: ({ code }) => (code === 'invalid_type' ? `must be a map, as in ${example}` : undefined),
});

const meshtastic = z
  .strictObject(
    {
      broker: brokerUrl.optional(),
      /** The nodes' root topic, or a filter. */
      topic: name
        .regex(/^(?:(?:[^/+#]*|\+)\/)*(?:[^/+#]*|[+#])$/, 'must be a topic, as in msh/EU_868')
        .default('msh'),
      port: path.optional(),
      keys: z.array(channelKey, 'must be a list, as in [AQ==]').max(64).default(['AQ==']),
      /** Half of the packets arrive at this SNR. The default is LongFast's. */
      snrFloorDb: z.number().min(-30).max(30).default(-17.5),
      /** A node that has not been heard for this long is offline. */
      silentMs: z.int().min(1).default(21_600_000),
    },
    mapLike('{ port: /dev/ttyUSB0 }'),
  )
  .refine(({ broker, port }) => broker ?? port, 'needs a broker or a port');

const homeAssistant = z.strictObject(
  {
    prefix: name
      .regex(/^[\w-]+(?:\/[\w-]+)*$/, 'must be a topic of letters, digits, _ and -')
      .refine((text) => !`${text}/`.startsWith('motewise/'), 'must not be under motewise')
      .default('homeassistant'),
    /** By default the site's. */
    broker: brokerUrl.optional(),
  },
  mapLike('{} or { prefix: homeassistant }'),
);

export const settingsSchema = z.strictObject({
  /** The folder of the store. */
  data: path.default('motewise-data'),
  /** The URL of a PostgreSQL database, in place of the store in `data`. */
  database: url(/^postgres(ql)?:\/\//, 'postgres://user@host/name').optional(),
  /** Readings are deleted after this long. Their hourly and daily roll-ups stay. */
  keepDays: z.number().positive().optional(),
  site: name.max(64).default(DEFAULT_SITE),
  /** Any address but loopback needs credentials. Port 0 takes a free one. */
  httpHost: address.default(LOOPBACK),
  httpPort: port.default(8080),
  httpTls: z.strictObject({ cert: path, key: path }).optional(),
  /** The names that HTTP answers to, besides localhost and IP addresses. */
  hostNames: z.array(z.hostname()).default([]),
  mqttHost: address.default(LOOPBACK),
  mqttPort: port.default(1883),
  /** With `clientCa`, each client must show a certificate that it signed. */
  mqttTls: z.strictObject({ cert: path, key: path, clientCa: path.optional() }).optional(),
  /** The URL of an external broker, in place of the embedded one. */
  broker: brokerUrl.optional(),
  brokerTls: z
    .strictObject({ ca: path.optional(), cert: path.optional(), key: path.optional() })
    .refine(({ cert, key }) => !cert === !key, 'needs both cert and key, or neither')
    .optional(),
  /** Whether gateways with a `database` and a `broker` divide the readings, by a shared subscription. */
  shareIngest: z.boolean().default(true),
  /** By default `credentials.json` in `data`. */
  credentials: path.optional(),
  /** From one node, and from one HTTP client. */
  maxMessagesPerSecond: z.int().min(1).default(2000),
  maxRequestsPerSecond: z.int().min(1).default(200),
  slotMs: z.number().positive().default(10),
  seed: z.int().default(1),
  /** Beacons from each node in a survey. More give tighter estimates, and so shorter frames. */
  surveyRounds: z.int().min(8).max(1024).default(256),
  /** Time for a request to reach every node before the slot that it names: 6 s at 10 ms. */
  leadSlots: z.int().min(1).max(1_000_000).default(600),
  /** Work starts once no new node has come for `settleMs`, or once `expectedNodes` have come. */
  settleMs: duration.default(5000),
  expectedNodes: z.int().min(1).optional(),
  /** With `manual`, each new plan is held until an operator approves it. */
  approval: z.enum(['automatic', 'manual']).default('automatic'),
  /** A node that has been offline this long is planned around, even if no neighbor misses it. */
  absentMs: duration.default(60_000),
  /** How long a request is repeated before the gateway goes on without its receipt. */
  patienceMs: duration.min(1).default(30_000),
  maxNodes: z.int().min(1).default(20_000),
  ...SITE_DEMAND_FIELDS,
  /** The nodes that ask for something else than the site. */
  nodes: z
    .array(z.strictObject({ id: name, ...NODE_DEMAND_FIELDS }))
    .refine((all) => areDistinct(all.map(({ id }) => id)), 'has an id twice')
    .default([]),
  /** What the boards draw, for the forecast of their batteries. By default an nRF52840's. */
  profile: profileSetting.optional(),
  /** The nodes work out this quantity's average among themselves. */
  average: quantity.optional(),
  /** Nodes at known places. With any, the others' positions are found, at most every `locateMs`. */
  anchors: anchors.default([]),
  locateMs: duration.default(30_000),
  /** Sensors that measure the same thing. */
  groups: groups.default([]),
  /** The site is a Meshtastic mesh, which the gateway only observes. */
  meshtastic: meshtastic.optional(),
  /** Announces the nodes' readings to Home Assistant. */
  homeAssistant: homeAssistant.optional(),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

/** What a configuration file can set. Every field has a default. */
export type GatewaySettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

type PlaceOf = (path: readonly PropertyKey[]) => { file?: string; line?: number };

/** A protection that was asked for and would not apply is an error. */
function requireConsistent(settings: Settings, placeOf: PlaceOf): Settings {
  const { broker, brokerTls, mqttTls } = settings;
  const refuse = (item: string, cause: string): never => {
    throw new InputError(cause, { ...placeOf([item]), item });
  };
  if (mqttTls && broker !== undefined)
    refuse('mqttTls', 'is for the embedded broker; with `broker`, use brokerTls');
  if (brokerTls && /^(mqtt|ws):/.test(broker ?? ''))
    refuse('brokerTls', 'needs a broker URL that starts with mqtts or wss');
  const { period, average, slotMs } = settings;
  if (period !== undefined && average !== undefined)
    refuse(
      'average',
      'cannot be found on a site with a period, whose nodes sleep through most beacons',
    );
  if (period !== undefined && (slotMs < 10 || slotMs > 50))
    refuse('slotMs', 'must be from 10 to 50 on a site with a period');
  if (period !== undefined && settings.meshtastic)
    refuse('period', 'has no effect on a Meshtastic mesh, which is only observed');
  return settings;
}

/** Fills in the defaults. `placeOf` says where a faulty setting was written. */
export function resolveSettings(given: unknown, placeOf: PlaceOf = () => ({})): Settings {
  const result = settingsSchema.safeParse(given);
  if (result.success) return requireConsistent(result.data, placeOf);
  const [issue] = result.error.issues;
  const isUnknown = issue.code === 'unrecognized_keys';
  const place = isUnknown ? [...issue.path, issue.keys[0]] : issue.path;
  const known =
    place.length === 1 ? `; those are ${Object.keys(settingsSchema.shape).join(', ')}` : '';
  throw new InputError(isUnknown ? `is not a setting${known}` : issue.message, {
    ...placeOf(place),
    item: z.core.toDotPath(place) || 'settings',
  });
}
