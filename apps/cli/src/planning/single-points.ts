import type { SinglePoints } from '@motewise/planner';
import type { Command } from 'commander';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  type InputFlags,
  type OutputFlags,
} from '../command/options.js';
import { addVerb } from '../command/verb.js';
import { loadSite } from '../input/network-input.js';
import { printResult, printWarning } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { SINK_OPTION } from './plan-input.js';

const ROWS_SHOWN = 20;
/** Along a chain the lists grow with the square of its length. */
const MAX_LISTED_IDS = 2_000_000;

function formatPoints({ points, cutOffBy }: SinglePoints, title: string): string {
  if (points.length === 0) return `${title}.`;
  const rows = points
    .slice(0, ROWS_SHOWN)
    .map(({ id, cutOffCount }) => [id, cutOffCount, formatList(cutOffBy(id))]);
  const table = formatTable([['If this dies', 'Cut off', 'Nodes'], ...rows], [1]);
  const more = points.length > rows.length ? `\n… --json lists all ${points.length}` : '';
  return `${title}.\n\n${table}${more}\n\nadd-relays says where relays would end that.`;
}

async function singlePoints(
  files: string[],
  flags: InputFlags & OutputFlags & { readonly sink: string },
): Promise<void> {
  const network = await loadSite(files, flags);
  const { siteSvg } = await import('@motewise/formats');
  const { findSinglePoints } = await import('@motewise/planner');
  const { sink } = flags;
  const found = findSinglePoints(network, { sink });
  const { atRisk, unreachable } = found;
  if (unreachable.length > 0)
    printWarning(`no chain of neighbors joins the sink to ${formatList(unreachable)}`);
  let listed = 0;
  const points = found.points.map((point) =>
    (listed += point.cutOffCount) > MAX_LISTED_IDS
      ? point
      : { ...point, cutOff: found.cutOffBy(point.id) },
  );
  if (flags.json && listed > MAX_LISTED_IDS)
    printWarning(`past ${MAX_LISTED_IDS} ids, the points have a cutOffCount but no cutOff list`);
  const title =
    points.length === 0
      ? "No single death but the sink's cuts a node off"
      : `Single points of failure: ${points.length}. Nodes at risk: ${atRisk.length}`;
  await printResult(flags, {
    json: { points, atRisk, unreachable },
    text: () => formatPoints(found, title),
    svg: () => siteSvg(network, { ...found, title, sink }),
  });
}

export function addSinglePoints(program: Command): void {
  addVerb(program, {
    usage: 'single-points <file...>',
    description: 'list the nodes whose death alone would cut others off',
    options: [SINK_OPTION, ...INPUT_OPTIONS, ...OUTPUT_OPTIONS],
    example: 'single-points nodes.csv links.csv --sink 0 --svg risks.svg',
  }).action(singlePoints);
}
