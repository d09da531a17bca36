import { InputError, quote } from '@motewise/core';
import { z } from 'zod';
import { MAX_CELLS, MAX_FRAME_SLOTS, MAX_NODES, type PlanFile } from './plan.js';
import type { SleepingPlanFile } from './sleeping/plan.js';

const expecting = (wanted: string): { error: string } => ({ error: `must be ${wanted}` });

const id = z.string(expecting('a node id in quotes')).min(1, expecting('a node id'));
const whole = z.int(expecting('a whole number'));
const number = z.number(expecting('a number'));
const anObject = expecting('an object');

/** The length is judged before the items, so that an oversized list is refused at once. */
function list(max: number): z.ZodType<unknown[]> {
  return z
    .custom<unknown[]>(Array.isArray, { ...expecting('a list'), abort: true })
    .refine((items) => items.length <= max, expecting(`a list of at most ${max} items`));
}

const report = z.object({
  sinkLimit: whole,
  frameRatio: number,
  lowerBound: whole,
  optimal: z.boolean(),
  timelyDelivery: number,
  slotMs: number,
  latencyMs: z.object({ mean: number, p99: number }),
  maxHops: whole,
  busiest: z.array(z.object({ id, dutyCycle: number })),
  power: z
    .object({
      loweredNodes: whole,
      savedShare: number,
      interference: whole,
      fullPowerInterference: whole,
    })
    .optional(),
});

const outline = z.object(
  {
    formatVersion: z.literal([1, 2], expecting('1 or 2, the formats that this release reads')),
    sink: id,
    frameSlots: whole.max(MAX_FRAME_SLOTS, expecting(`at most ${MAX_FRAME_SLOTS}`)),
    beaconSlots: whole.optional(),
    fullPowerBeacons: z.boolean(expecting('true or false')).optional(),
    nodes: list(MAX_NODES),
    cells: list(MAX_CELLS),
    unreachable: list(MAX_NODES),
    // Another tool's report, in its own shape, does not make its plan unreadable.
    report: report.optional().catch(undefined),
  },
  anObject,
);

const node = z.object(
  {
    id,
    parent: id.nullable(),
    beaconSlot: whole,
    relays: list(MAX_NODES).pipe(z.array(id)),
    txPowerDbm: number,
    clusterHead: id,
  },
  anObject,
);

const cell = z.object({ slot: whole, channelOffset: whole, from: id, to: id }, anObject);

const sleepingOutline = outline.extend({
  slotMs: number.positive(expecting('above 0')),
  beaconSlots: whole,
  keepAliveSlots: whole,
  demands: z.object(
    {
      periodMs: number.optional(),
      deadlineMs: number.optional(),
      power: z.enum(['mains', 'battery'], expecting('mains or battery')).optional(),
      batteryMah: number.optional(),
    },
    anObject,
  ),
  profile: z.object(
    {
      name: z.string(expecting('text')),
      radioMa: number,
      sleepUa: number,
      wakeUc: number,
      selfDischargePerYear: number,
    },
    anObject,
  ),
  payloadBytes: whole.positive(expecting('above 0')),
  controlCells: list(MAX_CELLS),
  report: report
    .extend({
      dutyCycle: z.object({ mean: number, max: number }),
      lifetimeYears: z.object({ min: number.nullable(), upperBound: number.nullable() }),
    })
    .optional()
    .catch(undefined),
});

const sleepingNode = node.extend({
  ...{ periodSlots: whole, sampleSlot: whole, track: whole, deadlineSlots: whole },
  endDevice: z.boolean(expecting('true or false')),
  ...{ dutyCycle: number, currentUa: number, lifetimeYears: number.nullable() },
});

const bundle = cell.extend({ count: whole, periodSlots: whole, track: whole });

const controlCell = bundle.omit({ to: true, track: true }).extend({
  kind: z.enum(['down', 'beacon', 'shared'], expecting('down, beacon or shared')),
  from: id.nullable(),
});

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === undefined) return 'nothing';
  if (value === null) return 'null';
  return Array.isArray(value) ? `a list of ${value.length}` : 'an object';
}

/**
 * Checks that parsed JSON has the shape of a plan, and drops unknown fields. Whether the plan
 * works is for `checkPlan` to say. `file` is named in errors.
 */
export function parsePlan(json: unknown, options: { readonly file?: string } = {}): PlanFile {
  function read<Value>(schema: z.ZodType<Value>, value: unknown, ...place: PropertyKey[]): Value {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    const found = path.reduce((inner, key) => (inner as Record<PropertyKey, unknown>)[key], value);
    throw new InputError(`${message}; found ${describe(found)}`, {
      file: options.file,
      item: z.core.toDotPath(['plan', ...place, ...path]),
    });
  }

  const readAll = <Value>(schema: z.ZodType<Value>, items: unknown[], name: string): Value[] =>
    Array.from(items, (item, at) => read(schema, item, name, at));

  const plan = read(outline, json);
  const unreachable = readAll(id, plan.unreachable, 'unreachable');
  if (plan.formatVersion === 1)
    return {
      ...plan,
      nodes: readAll(node, plan.nodes, 'nodes'),
      cells: readAll(cell, plan.cells, 'cells'),
      unreachable,
    };
  const more = read(sleepingOutline, json);
  const sleeping: SleepingPlanFile = {
    ...more,
    formatVersion: 2,
    nodes: readAll(sleepingNode, plan.nodes, 'nodes'),
    cells: readAll(bundle, plan.cells, 'cells'),
    controlCells: readAll(controlCell, more.controlCells, 'controlCells'),
    unreachable,
  };
  return sleeping;
}
