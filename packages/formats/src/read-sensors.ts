import { InputError, quote, type NumberRange } from '@motewise/core';
import type { ReadTextOptions } from './read-options.js';
import { readSource } from './source.js';
import { asTable } from './table/as-table.js';
import { requireChosenHeadings } from './table/choices.js';
import { describeTable } from './table/describe.js';
import type { Field } from './table/fields.js';
import { findHeader, missingHeader } from './table/header.js';
import { Table } from './table/table.js';

const MAX_SENSORS = 1_000_000;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type BarrierShape = { readonly id: string } & (
  (Point & { readonly radius: number }) | { readonly from: Point; readonly to: Point }
);

interface SensorRow {
  readonly id: string;
  readonly number: (field: Field, range?: NumberRange) => number | undefined;
  readonly refuse: (reason: string) => never;
}

async function readRows<Sensor>(
  file: string,
  options: ReadTextOptions,
  toSensor: (row: SensorRow) => Sensor,
): Promise<Sensor[]> {
  const source = asTable(await readSource(file, options));
  const header = findHeader(source, 'nodes');
  if (header?.kind !== 'nodes') throw missingHeader(source, 'a header with id and x');
  if (header.isImplied) source.warn('header', 'has no header');
  requireChosenHeadings(options, [{ ...header, file }], () => true);
  const table = new Table(source, header);
  const [sensors, lines] = [[] as Sensor[], new Map<string, number>()];
  table.forEachRow((row) => {
    const id = table.id(row, table.column('id'));
    if (lines.has(id))
      throw table.fault(row, `duplicate id ${quote(id)}, first on line ${lines.get(id)}`);
    if (lines.set(id, row.line).size > MAX_SENSORS)
      throw table.fault(row, `is past the limit of ${MAX_SENSORS} sensors`);
    const refuse = (reason: string): never => {
      throw table.fault(row, `sensor ${quote(id)} ${reason}`);
    };
    sensors.push(
      toSensor({
        id,
        refuse,
        number: (field, range) => table.number(row, table.column(field), range),
      }),
    );
  });
  if (sensors.length === 0) throw new InputError('has a header but no rows', { file });
  describeTable(table, 'sensors');
  return sensors;
}

/** A table of `id`, `x` from 0 to `length`, and optionally `battery` or `weight`. */
export function readLineSensors(
  file: string,
  length: number,
  options: ReadTextOptions = {},
): Promise<{ id: string; x: number; battery?: number }[]> {
  let firstY: number | undefined;
  return readRows(file, options, ({ id, number, refuse }) => {
    const [x, y] = [number('x') ?? refuse('needs an x'), number('y')];
    if (x < 0 || x > length) refuse(`is off the line: ${x} is not from 0 to ${length}`);
    if (y !== undefined && y !== (firstY ??= y))
      refuse(`is off the line: its y is ${y}, and the first sensor's ${firstY}`);
    return { id, x, battery: number('battery', { min: 0 }) ?? number('weight', { min: 0 }) };
  });
}

/** A table of disks (`id`, `x`, `y`, `radius` or `range`) and segments (`id`, `x1`, `y1`, `x2`, `y2`). */
export function readBarrierSensors(
  file: string,
  options: ReadTextOptions & { readonly radius?: number } = {},
): Promise<BarrierShape[]> {
  return readRows(file, options, ({ id, number, refuse }): BarrierShape => {
    const needed = (field: Field): number => number(field) ?? refuse(`needs ${field}`);
    if ((['x1', 'y1', 'x2', 'y2'] as const).some((field) => number(field) !== undefined)) {
      return {
        id,
        from: { x: needed('x1'), y: needed('y1') },
        to: { x: needed('x2'), y: needed('y2') },
      };
    }
    const radius = number('radius', { min: 0 }) ?? number('range', { min: 0 }) ?? options.radius;
    return { id, x: needed('x'), y: needed('y'), radius: radius ?? refuse('needs a radius') };
  });
}
