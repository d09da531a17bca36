import { basename } from 'node:path';
import { InputError, quote } from '@motewise/core';
import { Option, type Command } from 'commander';
import {
  INPUT_OPTIONS,
  JSON_OPTION,
  SEARCH_OPTIONS,
  searchOptions,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { addVerb } from '../command/verb.js';
import { loadNetwork } from '../input/network-input.js';
import { refuseToReplace, writeOutput } from '../output/output-file.js';
import { printResult, printWarning } from '../output/output.js';
import { printable } from '../output/table.js';
import { DEMAND_OPTIONS, demandsIfSleeping, type DemandFlags } from '../planning/demand-options.js';
import { loadRunningSite, RUNNING_SITE_OPTIONS, type RunningSiteFlags } from './running-site.js';

interface ReportFlags extends InputFlags, SearchFlags, OutputFlags, DemandFlags, RunningSiteFlags {
  readonly out: string;
  readonly sink?: string[];
  readonly title?: string;
}

async function report(files: string[], flags: ReportFlags): Promise<void> {
  const { out, sink: sinks, title = files.map((file) => basename(file)).join(', ') } = flags;
  if (!/\.html?$/i.test(out)) throw new InputError('must end in .html', { item: '--out' });
  refuseToReplace(out, files);
  const notes: string[] = [];
  const onWarning = (message: string): void => {
    printWarning(message);
    // The page may be passed on, and needs no folder names.
    notes.push(
      `On reading ${files.reduce((text, file) => text.replaceAll(file, () => basename(file)), message)}.`,
    );
  };
  const network = await loadNetwork(files, flags, { keepWired: true, onWarning });
  if (flags.range !== undefined) {
    notes.push(
      `Nodes without measured links are taken to reach ${flags.range} m without loss. Real links vary with walls and noise.`,
    );
  }
  const stated = await demandsIfSleeping(network, flags);
  // Periods that merely came with the files must not cost the report if they cannot be met.
  const demands = Object.values(stated ?? {}).some((value) => value !== undefined)
    ? stated
    : undefined;
  if (demands && sinks && new Set(sinks).size > 1)
    throw new InputError(
      `is given as ${sinks.map(quote).join(' and ')}, but a forecast is for one sink`,
      { item: '--sink' },
    );
  const { createReport } = await import('@motewise/report');
  const { html, ...content } = await createReport(network, {
    ...searchOptions(flags),
    sinks,
    title,
    notes,
    demands,
    ...(await loadRunningSite(flags)),
  });
  await writeOutput(out, html);
  const lines = content.findings.map(({ headline }, at) => `${at + 1}. ${headline}`);
  if (content.isGatewayAssumed)
    lines.push('No gateway is named, so the most central node stands in; see --sink.');
  await printResult(flags, {
    json: { page: out, ...content },
    text: () => [...lines, `Open ${out} for the map and the details.`].map(printable).join('\n'),
  });
}

export function addReport(program: Command): void {
  addVerb(program, {
    usage: 'report <file...>',
    description: 'write a page on what to improve in a network',
    options: [
      new Option('--out <file>', 'the HTML page to write').default('report.html'),
      new Option(
        '--sink <id>',
        "a gateway's id or name; repeat for more (default: from the file)",
      ).argParser((id: string, earlier: string[] = []) => [...earlier, id]),
      new Option('--title <text>', "the page's heading (default: the files' names)"),
      ...DEMAND_OPTIONS,
      ...RUNNING_SITE_OPTIONS,
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      JSON_OPTION,
    ],
    example: 'report networkmap.json --out home.html',
  }).action(report);
}
