import type { Command } from 'commander';
import { loadNetwork, whyNoUsableLink } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  type InputFlags,
  type OutputFlags,
} from '../command/options.js';
import { printResult, printWarning } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

async function inspect(files: string[], flags: InputFlags & OutputFlags): Promise<void> {
  const network = await loadNetwork(files, flags);
  const { networkSvg } = await import('@motewise/formats');
  const { summarizeNetwork } = await import('./network-summary.js');
  const cause = await whyNoUsableLink(network);
  if (cause !== undefined) printWarning(`${files.join(', ')}: ${cause}`);

  const summary = summarizeNetwork(network);
  const { nodes, placed, links, neighborPairs, components, isolated, pathLoss } = summary;
  const rows = [
    ['Nodes', `${nodes}, ${placed} with a position`],
    ['Links', `${links}, counting each direction`],
    ['Neighbor pairs', `${neighborPairs}, with a delivery ratio of at least 0.5 both ways`],
    ['Connected groups', `${components}, the largest of size ${summary.largestComponent}`],
  ];
  if (isolated.length > 0) rows.push(['Without a neighbor', formatList(isolated)]);
  if (pathLoss) {
    const { referenceRssiDbm, exponent, shadowingDb } = pathLoss;
    const slope = `${referenceRssiDbm.toFixed(1)} dBm at 1 m, exponent ${exponent.toFixed(2)}`;
    rows.push(['Path loss', `${slope}, shadowing ${shadowingDb.toFixed(1)} dB`]);
  }
  await printResult(flags, {
    json: summary,
    text: () => formatTable(rows),
    svg: () => networkSvg(network),
  });
}

export function addInspect(program: Command): void {
  addVerb(program, {
    usage: 'inspect <file...>',
    description: 'count the nodes and links in network files',
    options: [...INPUT_OPTIONS, ...OUTPUT_OPTIONS],
    example: 'inspect nodes.csv links.csv --svg site.svg',
  }).action(inspect);
}
