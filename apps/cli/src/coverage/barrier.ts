import { InputError, quote } from '@motewise/core';
import type { BarrierSensor, Point, Strip } from '@motewise/coverage';
import { Option, type Command } from 'commander';
import {
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult, printWarning } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface BarrierFlags extends SearchFlags, OutputFlags, Partial<Strip> {
  readonly from?: Point;
  readonly to?: Point;
  readonly radius?: number;
}

function pointOption(name: string, description: string): Option {
  return new Option(`--${name} <x,y>`, description).argParser((text): Point => {
    const [x, y, ...rest] = text
      .split(',')
      .map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (Number.isFinite(x + y) && rest.length === 0) return { x, y };
    throw new InputError(`must be two numbers, as in 3,4.5; found ${quote(text)}`, {
      item: `--${name}`,
    });
  });
}

async function betweenPoints(
  sensors: BarrierSensor[],
  from: Point,
  to: Point,
  flags: BarrierFlags,
): Promise<void> {
  const { barrierResilience, barrierThickness } = await import('@motewise/coverage');
  const { barrierSvg } = await import('@motewise/formats');
  const result = await barrierResilience(sensors, from, to, interruptibleSearch(flags));
  let thickness: number | null = null;
  try {
    thickness = barrierThickness(sensors, from, to);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printWarning(`no thickness: ${error.message}`);
  }
  const { resilience, lowerBound, optimal, sensors: marked, path } = result;
  await printResult(flags, {
    json: { ...result, thickness },
    text: () =>
      formatTable([
        [
          'Resilience',
          optimal ? `${resilience}, proved` : `${resilience}, and at least ${lowerBound}`,
        ],
        ['Switch off', formatList(marked) || 'none'],
        ['Thickness', String(thickness ?? '-')],
      ]),
    svg: () =>
      barrierSvg({
        title: `Resilience ${resilience}`,
        legend: 'With the orange sensors off, the black path is unseen.',
        sensors,
        marked,
        path,
      }),
  });
}

async function acrossStrip(
  sensors: BarrierSensor[],
  { length, width }: Strip,
  flags: BarrierFlags,
): Promise<void> {
  const { stripBarriers } = await import('@motewise/coverage');
  const { barrierSvg } = await import('@motewise/formats');
  const result = stripBarriers(sensors, { length, width });
  const path = [
    [0, 0],
    [length, 0],
    [length, width],
    [0, width],
    [0, 0],
  ].map(([x, y]) => ({ x, y }));
  await printResult(flags, {
    json: result,
    text: () =>
      formatTable([
        ['Barriers', String(result.k)],
        ['Weakest cut', formatList(result.cut) || 'none is needed'],
      ]),
    svg: () =>
      barrierSvg({
        title: `${result.k}-barrier coverage`,
        legend: 'With the orange sensors off, the strip can be crossed unseen.',
        sensors,
        marked: result.cut,
        path,
      }),
  });
}

async function barrier(file: string, flags: BarrierFlags): Promise<void> {
  const { from, to, length, width, radius } = flags;
  const { readBarrierSensors } = await import('@motewise/formats');
  const read = (): Promise<BarrierSensor[]> =>
    readBarrierSensors(file, { radius, ...readOptions() });
  if (from && to && (length ?? width) === undefined)
    return betweenPoints(await read(), from, to, flags);
  if (length !== undefined && width !== undefined && !from && !to)
    return acrossStrip(await read(), { length, width }, flags);
  throw new InputError('give either --from and --to, or --length and --width');
}

export function addBarrier(program: Command): void {
  addVerb(program, {
    usage: 'barrier <file>',
    description: 'find how many sensors must fail before an intruder passes unseen',
    options: [
      pointOption('from', 'where the intruder starts'),
      pointOption('to', 'where it wants to go'),
      numberOption('--length <meters>', 'of a strip along x, in place of the two points', {
        above: 0,
      }),
      numberOption('--width <meters>', 'of that strip, which the intruder crosses', { min: 0 }),
      numberOption('--radius <meters>', 'for disks that have none in the file', { min: 0 }),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'barrier sensors.csv --radius 5 --from 20,15 --to 60,15 --svg breach.svg',
  }).action(barrier);
}
