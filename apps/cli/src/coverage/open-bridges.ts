import type { BridgeOptions, Traveler } from '@motewise/interdiction';
import { Option, type Command } from 'commander';
import {
  JSON_OPTION,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { blameFile, readScenario } from './scenario-file.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

async function openBridges(
  file: string,
  flags: SearchFlags & OutputFlags & Pick<BridgeOptions, 'algorithm'>,
): Promise<void> {
  const { travelers } = await readScenario(file, 'travelers');
  const { chooseBridges } = await import('@motewise/interdiction');
  const options = { ...interruptibleSearch(flags), algorithm: flags.algorithm };
  const choice = await blameFile(file, () => chooseBridges(travelers as Traveler[], options));
  const shown = (value: number): number => Number(value.toPrecision(6));
  const proof = choice.optimal ? 'optimal' : `no choice has less than ${shown(choice.lowerBound)}`;
  await printResult(flags, {
    json: choice,
    text: () =>
      formatTable([
        ['Open', formatList(choice.open, 30) || 'none'],
        ['Closed', formatList(choice.closed, 30) || 'none'],
        ['Innocents stopped', shown(choice.stoppedInnocents)],
        ['Evaders across', shown(choice.crossingEvaders)],
        ['Error', `${shown(choice.error)}; ${proof}`],
      ]),
  });
}

export function addOpenBridges(program: Command): void {
  addVerb(program, {
    usage: 'open-bridges <file>',
    description: 'choose the crossings to open, so that innocents pass and evaders do not',
    options: [
      new Option('--algorithm <name>', "one of the paper's (default: the best)").choices([
        'convex',
        'claws',
      ]),
      ...SEARCH_OPTIONS,
      JSON_OPTION,
    ],
    example: 'open-bridges travelers.json',
  }).action(openBridges);
}
