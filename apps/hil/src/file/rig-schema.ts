// The file is read with YAML's failsafe schema, in which every value is text: `007` stays `007`,
// and so does a serial number that looks like 9904e45.
import { z } from 'zod';

const MAX_BOARDS = 256;
const MAX_ID_BYTES = 31;

const text = z.string('must be text').min(1, 'must not be empty');
const number = z
  .string('must be a number')
  .regex(/^[+-]?(\d+\.?\d*|\.\d+)$/, 'must be a number')
  .transform(Number);
const between = (least: number, most: number): z.ZodType<number, string> =>
  number.refine((value) => value >= least && value <= most, `must be from ${least} to ${most}`);
const whole = (least: number, most: number): z.ZodType<number, string> =>
  between(least, most).refine(Number.isInteger, 'must be a whole number');
const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys'
        ? `is not known here; the keys are ${Object.keys(shape).join(', ')}`
        : 'must be a map of keys and values',
  });
const words = z.array(text, 'must be a list').min(1, 'must not be empty');

const command = z.preprocess((value, context) => {
  if (typeof value !== 'string') return value;
  if (/["'|&;<>]/.test(value)) {
    context.addIssue('runs without a shell: write it as a list, as in [sh, -c, "one && two"]');
  }
  return value.split(/\s+/).filter(Boolean);
}, words);

const oneOf = <const Word extends string>(...choices: Word[]): z.ZodType<Word, Word> =>
  z.enum(
    choices,
    `must be ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(choices)}`,
  );
const oneOrMore = z.preprocess((value) => (typeof value === 'string' ? [value] : value), words);

const hardware = {
  driver: oneOf('simulated', 'qemu', 'renode', 'host', 'physical'),
  protocol: oneOf('motewise', 'console'),
  radio: oneOf('serial'),
  framing: oneOf('payload', 'ieee802154'),
  harness: oneOf('unity', 'ztest'),
  features: oneOrMore,
  build: command,
  /** For QEMU. */
  machine: text,
  args: command,
  /** For Renode. */
  platform: text,
  script: text,
  /** QEMU counts its serial ports from 0, and Renode names them. */
  uart: text.regex(/^[\w.]+$/, 'must be a name or a number'),
  /** For the host. */
  command,
  /** A ready image, or the source to build one from. By default Motewise's own is built. */
  image: text,
  source: text,
  path: text,
  serialNumber: text,
  usbPath: text,
  baudRate: whole(50, 20_000_000),
  flash: command,
  reset: command,
  powerOff: command,
  powerOn: command,
  timeoutSeconds: between(0.1, 3600),
};

const id = text.refine(
  (value) => Buffer.byteLength(value) <= MAX_ID_BYTES && !/[\p{Cc}\p{Surrogate}]/u.test(value),
  `must be printable text of at most ${MAX_ID_BYTES} bytes`,
);

const board = section({ id, x: number, y: number, z: number, ...hardware })
  .partial()
  .extend({ id });

export const rigSchema = section({
  formatVersion: z.literal('1', 'must be 1, the only version that this Motewise reads').optional(),
  seed: whole(0, 2 ** 32 - 1).default(1),
  tests: text.default('.'),
  sink: text.optional(),
  broker: text
    .regex(
      /^(embedded$|mosquitto$|(mqtts?|wss?):\/\/.)/,
      'must be embedded, mosquitto or a URL such as mqtt://host:1883',
    )
    .default('embedded'),
  wiring: z
    .union(
      [z.enum(['direct', 'mesh']), words],
      'must be direct, mesh or a list of the wired boards',
    )
    .default('direct'),
  surveyRounds: whole(8, 1024).default(32),
  medium: section({
    range: between(0, 1e9),
    interferenceRange: between(0, 1e9),
    files: oneOrMore,
  })
    .partial()
    .optional(),
  networkKey: text.regex(/^[\da-f]{32}$/i, 'must be 32 hex digits').optional(),
  build: command.optional(),
  defaults: section(hardware).partial().default({}),
  boards: z
    .array(board, 'must be a list, as in "- { id: sink, x: 0, y: 0 }"')
    .min(1, 'must list at least one')
    .max(MAX_BOARDS, `must list at most ${MAX_BOARDS}`),
});

export type RigData = z.output<typeof rigSchema>;
export type BoardSpec = Omit<RigData['boards'][number], 'driver' | 'protocol'> & {
  readonly protocol: z.output<typeof hardware.protocol>;
  readonly driver: z.output<typeof hardware.driver>;
};
