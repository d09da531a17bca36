import { InputError } from '@motewise/core';
import type { Network } from '@motewise/radio';
import { Option, type Command } from 'commander';
import { loadSite } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  JSON_OPTION,
  numberOption,
  SEED_OPTION,
  type InputFlags,
} from '../command/options.js';
import { printNotice, printResult, printWarning } from '../output/output.js';
import { serviceOptions, stopSignal, type ServiceFlags } from '../command/service.js';
import { formatList } from '../output/table.js';
import { addVerb } from '../command/verb.js';

/** The frames compared before a demo without `--frames` goes on in real time. */
const OPENING_FRAMES = 100;
const GENERATED_SINK = '0';

interface DemoFlags extends InputFlags, ServiceFlags {
  readonly sink?: string;
  readonly wiring?: 'direct' | 'mesh';
  readonly frames?: number;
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
  const isLive = flags.frames === undefined;
  const stopping = stopSignal();
  const opened = await openDemo(network, { ...flags, sink, isLive, stopping });
  try {
    const result = await compare(opened, flags.frames ?? OPENING_FRAMES, printNotice);
    if (result.unreachable.length > 0)
      printWarning(`the plan cannot reach ${formatList(result.unreachable)}`);
    await printResult(flags, { json: result, text: () => formatComparison(result) });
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
