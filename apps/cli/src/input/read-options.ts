import type { ReadTextOptions } from '@motewise/formats';
import { Option, type Command } from 'commander';
import { numberOption } from '../command/options.js';
import { printWarning } from '../output/output.js';

interface FileFlags extends Pick<ReadTextOptions, 'encoding' | 'sheet' | 'decimal' | 'dateOrder'> {
  readonly snrFloor?: number;
}

const FILE_OPTIONS = [
  new Option('--encoding <name>', 'the code page of files, as in windows-1251'),
  new Option('--sheet <name>', 'the one sheet to read from a workbook'),
  new Option('--decimal <mark>', 'the decimal mark of tables').choices(['point', 'comma']),
  new Option('--date-order <first>', 'what 01 is in 01/02/2024').choices(['day', 'month']),
  numberOption('--snr-floor <dB>', 'the SNR at which half of the packets arrive (default: 4)', {}),
];

let flags: FileFlags = {};

/** The options that settle how a file is read. They hold for every file of every verb. */
export function addFileOptions(program: Command): void {
  for (const option of FILE_OPTIONS) program.addOption(option);
  program.hook('preAction', () => void (flags = program.opts<FileFlags>()));
}

/** What to pass to any reader. */
export function readOptions(): ReadTextOptions {
  const { encoding, sheet, decimal, dateOrder, snrFloor } = flags;
  return { encoding, sheet, decimal, dateOrder, snrFloorDb: snrFloor, onWarning: printWarning };
}
