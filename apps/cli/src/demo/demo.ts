import { InputError, parseDuration } from '@motewise/core';
import type { Network } from '@motewise/radio';
import { Option, type Command } from 'commander';
import {
  INPUT_OPTIONS,
  JSON_OPTION,
  numberOption,
  SEED_OPTION,
  type InputFlags,
} from '../command/options.js';
import { serviceOptions, stopSignal, type ServiceFlags } from '../command/service.js';
import { addVerb } from '../command/verb.js';
import { loadSite } from '../input/network-input.js';
import { printNotice, printResult, printWarning } from '../output/output.js';
import { formatList } from '../output/table.js';

/** The frames compared before a demo without `--frames` goes on in real time. */
const OPENING_FRAMES = 100;
const OPENING_HOURS = 1;
const GENERATED_SINK = '0';

interface DemoFlags extends InputFlags, ServiceFlags {
  readonly sink?: string;
  readonly wiring?: 'direct' | 'mesh';
  readonly frames?: number;
  readonly hours?: number;
  /** In milliseconds. */
  readonly period?: number;
  readonly deadline?: number;
  readonly seed?: number;
  readonly json?: boolean;
}

async function chooseSite(
  files: string[],
  flags: DemoFlags,
): Promise<{ network: Network; sink: string }> {
  if (files.length === 0) {
    const { generateSite } = await import('@motewise/radio');
    return { network: generateSite({ seed: flags.seed }), sink: flags.sink ?? GENERATED_SINK };
  }
  const { sink } = flags;
  if (sink === undefined) throw new InputError('is needed with network files', { item: '--sink' });
  return { network: await loadSite(files, { ...flags, sink }), sink };
}

async function demo(files: string[], flags: DemoFlags): Promise<void> {
  const { network, sink } = await chooseSite(files, flags);
  const { openDemo } = await import('./open-demo.js');
  const { compare } = await import('./compare.js');
  const { formatComparison } = await import('./comparison-text.js');
  const { runInRealTime } = await import('./real-time.js');
  const { demandSettings, formatSleepingRun, runSleeping } = await import('./sleeping-run.js');
  const demands = demandSettings(network, sink, flags);
  if (demands && flags.frames !== undefined)
    throw new InputError('is for a site without a period; give --hours', { item: '--frames' });
  for (const flag of ['hours', 'deadline'] as const)
    if (!demands && flags[flag] !== undefined)
      throw new InputError('needs --period', { item: `--${flag}` });
  const isLive = (flags.frames ?? flags.hours) === undefined;
  const stopping = stopSignal();
  const opened = await openDemo(network, { ...flags, sink, demands, isLive, stopping });
  try {
    const result = demands
      ? await runSleeping(opened, flags.hours ?? OPENING_HOURS, printNotice)
      : await compare(opened, flags.frames ?? OPENING_FRAMES, printNotice);
    if (result.unreachable.length > 0)
      printWarning(`the plan cannot reach ${formatList(result.unreachable)}`);
    await printResult(flags, {
      json: result,
      text: () => ('hours' in result ? formatSleepingRun(result) : formatComparison(result)),
    });
    if (!isLive) return;
    const { httpUrl, mqttUrl } = opened.gateway;
    const address = `\nRunning in real time; Ctrl-C stops it. Open the gateway in a browser, and try killing a node.\nGateway: ${httpUrl}\nBroker:  ${mqttUrl}\n`;
    (flags.json ? process.stderr : process.stdout).write(address);
    await runInRealTime(opened);
  } catch (error) {
    if (!stopping.aborted) throw error;
    if (!isLive) process.exitCode = 130;
  } finally {
    await opened.close();
  }
}

export function addDemo(program: Command): void {
  addVerb(program, {
    usage: 'demo [file...]',
    description: 'run a gateway with a simulated site, unplanned and then planned',
    options: [
      new Option('--sink <id>', 'the node that collects the readings'),
      numberOption('--frames <count>', 'run this many frames each way in virtual time, then exit', {
        integer: true,
        min: 1,
        max: 100_000,
      }),
      new Option(
        '--period <duration>',
        'the time between readings, as in 1min; the site then sleeps',
      ).argParser((text) => parseDuration(text, '--period')),
      new Option(
        '--deadline <duration>',
        'how long a reading may take (default: one period)',
      ).argParser((text) => parseDuration(text, '--deadline')),
      numberOption('--hours <count>', 'with a period: run this long in virtual time, then exit', {
        above: 0,
        max: 8760,
      }),
      new Option(
        '--wiring <kind>',
        'mesh: only the sink has a link to the broker (default: direct)',
      ).choices(['direct', 'mesh']),
      ...serviceOptions('a temporary folder'),
      ...INPUT_OPTIONS,
      SEED_OPTION,
      JSON_OPTION,
    ],
    example: 'demo trace.k7.gz --sink 0 --frames 200',
  }).action(demo);
}
