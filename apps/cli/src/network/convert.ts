import { InputError } from '@motewise/core';
import type { OutputFormat } from '@motewise/formats';
import { Option, type Command } from 'commander';
import { loadNetwork } from '../input/network-input.js';
import { INPUT_OPTIONS, type InputFlags } from '../command/options.js';
import { refuseToReplace, writeOutput } from '../output/output-file.js';
import { printNotice, printWarning } from '../output/output.js';
import { addVerb } from '../command/verb.js';

interface ConvertFlags extends InputFlags {
  readonly to: OutputFormat | 'csv';
  readonly out?: string;
}

function targetsOf({ to, out }: ConvertFlags): { format: OutputFormat; file?: string }[] {
  if (to !== 'csv') return [{ format: to, file: out }];
  if (out === undefined) {
    throw new InputError('writes two tables; give --out, or --to nodes or --to links', {
      item: '--to csv',
    });
  }
  const stem = out.replace(/\.csv$/i, '');
  return (['nodes', 'links'] as const).map((format) => ({ format, file: `${stem}-${format}.csv` }));
}

async function convert(files: string[], flags: ConvertFlags): Promise<void> {
  const targets = targetsOf(flags);
  for (const { file } of targets) if (file !== undefined) refuseToReplace(file, files);
  const network = await loadNetwork(files, flags, {
    keepWired: true,
    keepUnknownHeights: flags.range === undefined,
  });
  const { networkText } = await import('@motewise/formats');
  for (const { format, file } of targets) {
    const text = networkText(network, format, { onWarning: printWarning });
    if (file === undefined) return void process.stdout.write(text);
    await writeOutput(file, text);
    printNotice(`wrote ${file}`);
  }
}

export function addConvert(program: Command): void {
  addVerb(program, {
    usage: 'convert <file...>',
    description: 'write a network as GeoJSON, NetJSON, GraphML, DOT or CSV',
    options: [
      new Option('--to <format>', 'csv is both tables, nodes and links')
        .choices(['geojson', 'netjson', 'graphml', 'dot', 'csv', 'nodes', 'links'])
        .makeOptionMandatory(),
      new Option('--out <file>', 'where to write (default: stdout)'),
      ...INPUT_OPTIONS,
    ],
    example: 'convert meshviewer.json --to geojson --out mesh.geojson',
  }).action(convert);
}
