import { Option, type Command } from 'commander';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { loadUnlinked, placedNodes } from '../input/placed-input.js';
import { requireLevel } from './relay-algorithms.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface DiskCoverFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly algorithm: 'default' | 'tiling';
  readonly range: number;
  readonly sites?: string;
}

async function diskCover(files: string[], flags: DiskCoverFlags): Promise<void> {
  const { algorithm, range: rangeM, sites } = flags;
  const points = placedNodes(await loadUnlinked(files, flags.format), files);
  const disks = sites === undefined ? points : placedNodes(await loadUnlinked([sites]), [sites]);
  requireLevel([...points, ...disks], 'disk-cover');
  const { coverPoints, tilingCover } = await import('@motewise/broadcast');
  const { reachSvg } = await import('@motewise/formats');
  const problem = { points, disks, rangeM };
  const found = await (algorithm === 'tiling'
    ? tilingCover(problem)
    : coverPoints(problem, interruptibleSearch(flags)));

  function svg(): string {
    // A site may have the id of a point that stands elsewhere.
    const prefix = sites === undefined ? ['', ''] : ['point ', 'site '];
    const lists = sites === undefined ? [points] : [points, disks];
    const nodes = lists.flatMap((list, at) =>
      list.map((node) => ({ ...node, id: prefix[at] + node.id })),
    );
    const senders = found.disks.map((id) => prefix[1] + id);
    const title = `Disk cover: ${senders.length} disks for ${points.length} points, lower bound ${found.lowerBound}`;
    const legend = { lines: `Disks reach ${rangeM} m`, marks: 'Orange: the sites chosen.' };
    return reachSvg(nodes, {
      title,
      legend,
      edges: [],
      senders,
      radiiM: new Map(senders.map((id) => [id, rangeM])),
    });
  }

  await printResult(flags, {
    json: { algorithm, ...found },
    text: () =>
      formatTable([
        ['Points', points.length],
        ['Disks', `${found.disks.length} of ${disks.length}: ${formatList(found.disks) || 'none'}`],
        ['Lower bound', `${found.lowerBound}${found.optimal ? ', so this is optimal' : ''}`],
      ]),
    svg,
  });
}

export function addDiskCover(program: Command): void {
  addVerb(program, {
    usage: 'disk-cover <file...>',
    description: 'choose the fewest transmitter sites that reach every point',
    options: [
      numberOption('--range <meters>', 'how far a transmitter reaches', {
        above: 0,
      }).makeOptionMandatory(),
      new Option('--sites <file>', 'where a transmitter may stand (default: at any point)'),
      new Option('--algorithm <name>', 'how to choose')
        .choices(['default', 'tiling'])
        .default('default'),
      ...INPUT_OPTIONS.filter((option) => option.name() === 'format'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'disk-cover nodes.csv --sites masts.csv --range 30 --svg cover.svg',
  }).action(diskCover);
}
