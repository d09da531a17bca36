import { createWriteStream } from 'node:fs';
import { lstat, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '@motewise/core';
import type { ExportOptions } from '@motewise/gateway';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { SETTINGS_OPTIONS, settingsOf, type SettingsFlags } from './gateway-settings.js';
import { refuseToReplace } from '../output/output-file.js';
import { printWarning } from '../output/output.js';
import { addVerb } from '../command/verb.js';

interface ExportFlags extends SettingsFlags, Pick<ExportOptions, 'format' | 'node' | 'every'> {
  readonly from?: number;
  readonly to?: number;
  readonly output?: string;
}

const readings = (count: number): string =>
  `${count.toLocaleString('en-US')} reading${count === 1 ? '' : 's'}`;

/** ISO 8601, in UTC unless it says otherwise. */
function parseTime(text: string): number {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const ms = Date.parse(`${day}T${time}${zone}`);
  if (Number.isNaN(ms) || !new Date(day).toISOString().startsWith(day))
    throw new InvalidArgumentError('Write it as 2030-01-31 or 2030-01-31T18:00+01:00.');
  return ms;
}

async function backup(file: string, flags: SettingsFlags): Promise<void> {
  const { backUpStore } = await import('@motewise/gateway');
  process.stdout.write(`${file} holds ${readings(backUpStore(await settingsOf(flags), file))}.\n`);
}

async function restore(
  file: string | undefined,
  flags: SettingsFlags & { salvage?: boolean },
): Promise<void> {
  if ((file === undefined) === !flags.salvage)
    throw new InputError('name a backup, or give --salvage, but not both');
  const { restoreStore, salvageStore } = await import('@motewise/gateway');
  const settings = await settingsOf(flags);
  const restored = file === undefined ? salvageStore(settings) : restoreStore(settings, file);
  if (restored.losses.length > 0)
    printWarning(`parts of these could not be read: ${restored.losses.join(', ')}`);
  const former =
    restored.setAside === undefined ? '' : ` The former one is in ${restored.setAside}.`;
  process.stdout.write(`The store now holds ${readings(restored.readings)}.${former}\n`);
}

async function writeFileWhole(file: string, text: AsyncIterable<string>): Promise<void> {
  // A pipe or a device is written to, and never replaced.
  const draft =
    (await lstat(file).catch(() => undefined))?.isFile() === false ? undefined : `${file}.partial`;
  try {
    await pipeline(text, createWriteStream(draft ?? file));
    if (draft) await rename(draft, file);
  } catch (error) {
    if (draft) await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`cannot be written (${code})`, { file }) : error;
  }
}

async function exportStore(flags: ExportFlags): Promise<void> {
  const { exportReadings } = await import('@motewise/gateway');
  const { output, node, every, from: fromMs, to: toMs } = flags;
  const format = flags.format ?? (/\.(jsonl|ndjson)$/i.test(output ?? '') ? 'jsonl' : 'csv');
  const settings = await settingsOf(flags);
  const text = exportReadings(settings, { format, node, every, fromMs, toMs });
  if (output !== undefined) {
    refuseToReplace(output, [
      join(settings.data ?? 'motewise-data', 'motewise.db'),
      flags.config ?? '',
    ]);
    return writeFileWhole(output, text);
  }
  for await (const part of text) {
    const fault = await new Promise((resolve) => process.stdout.write(part, resolve));
    if (fault) return;
  }
}

export function addArchive(program: Command): void {
  addVerb(program, {
    usage: 'export',
    description: "write a gateway's readings as CSV or JSON Lines",
    options: [
      ...SETTINGS_OPTIONS,
      new Option('--output <file>', 'default: stdout'),
      new Option('--format <name>', "default: by the output's name, or csv").choices([
        'csv',
        'jsonl',
      ]),
      new Option('--node <id>', 'only this node'),
      new Option('--from <time>', 'ISO 8601; UTC unless it has a zone').argParser(parseTime),
      new Option('--to <time>', 'up to, and not including').argParser(parseTime),
      new Option('--every <period>', 'the count, mean, min and max of each period').choices([
        'hour',
        'day',
      ]),
    ],
    example: 'export --data ./site --from 2030-01-01 --output readings.csv',
  }).action(exportStore);
  addVerb(program, {
    usage: 'backup <file>',
    description: "copy a gateway's store to a new file, even while it runs",
    options: SETTINGS_OPTIONS,
    example: 'backup monday.db --data ./site',
  }).action(backup);
  addVerb(program, {
    usage: 'restore [file]',
    description: "put a backup in the place of a stopped gateway's store, which is set aside",
    options: [
      ...SETTINGS_OPTIONS,
      new Option('--salvage', 'without a backup: keep what can be read of a damaged store'),
    ],
    example: 'restore monday.db --data ./site',
  }).action(restore);
}
