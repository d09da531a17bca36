import { InputError, quote } from '@motewise/core';
import type { ReadTextOptions } from '@motewise/formats';
import { Option, type Command } from 'commander';
import { numberOption } from '../command/options.js';
import { printNotice, printWarning } from '../output/output.js';

interface FileFlags extends Pick<
  ReadTextOptions,
  'encoding' | 'sheet' | 'decimal' | 'dateOrder' | 'utcOffset'
> {
  readonly column?: readonly string[];
  readonly directed?: boolean;
  readonly snrFloor?: number;
}

const CHOICE = /^([a-z][a-z\d_-]*)=(.*)$/i;

const FILE_OPTIONS = [
  new Option(
    '--column <role=heading>',
    'which column is what, as in id=Tower; repeat it for more',
  ).argParser((choice: string, earlier: string[] = []) => [...earlier, choice]),
  new Option('--directed', 'a link is one direction, even if no pair is listed both ways'),
  new Option('--encoding <name>', 'the code page of files, as in windows-1251'),
  new Option('--sheet <name>', 'the one sheet to read from a workbook'),
  new Option('--decimal <mark>', 'the decimal mark of tables').choices(['point', 'comma']),
  new Option('--date-order <first>', 'what 01 is in 01/02/2024').choices(['day', 'month']),
  new Option('--utc-offset <hours>', 'of times without a clear zone, as in +05:30'),
  numberOption('--snr-floor <dB>', 'the SNR at which half of the packets arrive (default: 4)', {}),
];

let flags: FileFlags = {};

/** The options that settle how a file is read. They hold for every file of every verb. */
export function addFileOptions(program: Command): void {
  for (const option of FILE_OPTIONS) program.addOption(option);
  program.hook('preAction', () => void (flags = program.opts<FileFlags>()));
}

/** What to pass to a reader of readings, for which a `--column` without a role names the quantity. */
export function seriesReadOptions(): ReadTextOptions & { readonly column?: string } {
  const { encoding, sheet, decimal, dateOrder, utcOffset, snrFloor, column = [] } = flags;
  const choices = column.map((choice) => CHOICE.exec(choice)).filter((choice) => choice !== null);
  return {
    ...{ encoding, sheet, decimal, dateOrder, utcOffset, snrFloorDb: snrFloor },
    columns: Object.fromEntries(
      choices.map(([, role, heading]) => [role.toLowerCase(), heading.trim()]),
    ),
    column: column.findLast((choice) => !CHOICE.test(choice)),
    onWarning: printWarning,
    onRead: printNotice,
  };
}

/** What to pass to any other reader. */
export function readOptions(): ReadTextOptions {
  const { column, ...options } = seriesReadOptions();
  if (column === undefined) return { ...options, directed: flags.directed };
  throw new InputError(`must be role=heading, as in id=Tower; found ${quote(column)}`, {
    item: '--column',
  });
}
