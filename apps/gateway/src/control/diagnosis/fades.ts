import type { Cell, PlanNode, Recurring } from '@motewise/planner';
import type { ParentSample } from '../../site/node-reports.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Fade } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { layoutOf } from '../slotframe.js';
import type { Diagnosis } from './diagnosis.js';
import { USABLE_PDR, wilsonBound } from './link-estimates.js';

/** A backlog of this many readings, and of this many frames' worth, is no longer chance. */
const BACKLOG = { readings: 16, frames: 2 };
/** Without one, a link must surely deliver under this share of what was planned, for this many frames. */
const MILD = { share: 0.8, z: 3, frames: 48 };
const SEVERE_Z = 2;
/** A parent that is silent for this long, though its beacons may be heard, is out of reach. */
const SILENT_FRAMES = 16;
/** By then the nodes' beacon counts, which are halved at 1,024, show the link as it is. */
const FADE_CYCLES = 1024;
/** Cells alone never cut a node off: beacons, at full power, decide that. */
const LEAST_PDR = USABLE_PDR + 0.05;

export interface FadedLink extends Fade {
  /** Readings pile up behind it. */
  readonly isSevere: boolean;
}

interface TreeLink {
  readonly parent: string;
  /** A frame's readings and cells, and the chance of a try that the plan assumed. */
  packets: number;
  cells: number;
  success: number;
}

const treesOf = new WeakMap<StoredPlan['plan'], Map<string, TreeLink>>();

function treeLinks({ plan, basis }: StoredPlan): Map<string, TreeLink> {
  const known = treesOf.get(plan);
  if (known) return known;
  const links = new Map<string, TreeLink>();
  for (const { id, parent } of plan.nodes) {
    if (parent !== null) links.set(id, { parent, packets: 0, cells: 0, success: 1 });
  }
  const perFrame = (count = 1, periodSlots = plan.frameSlots): number =>
    (count * plan.frameSlots) / periodSlots;
  // In format 1 each reading and each cell recurs with the slotframe.
  const nodes: readonly (PlanNode & Partial<Recurring>)[] = plan.nodes;
  const cells: readonly (Cell & Partial<Recurring>)[] = plan.cells;
  for (const { id, periodSlots } of nodes) {
    for (let link = links.get(id); link; link = links.get(link.parent))
      link.packets += perFrame(1, periodSlots);
  }
  for (const { from, count, periodSlots } of cells)
    (links.get(from) as TreeLink).cells += perFrame(count, periodSlots);
  const between = (one: string, other: string): TreeLink | undefined =>
    [links.get(one), links.get(other)].find((link, at) => link?.parent === [other, one][at]);
  for (const [from, to, pdr] of basis?.links ?? []) {
    const link = between(from, to);
    if (link) link.success *= pdr;
  }
  for (const { child, parent, pdr } of basis?.fades ?? []) {
    const link = between(child, parent);
    if (link) link.success = Math.min(link.success, pdr ** 2);
  }
  treesOf.set(plan, links);
  return links;
}

function severityOf(
  { tries, acknowledged, silent, queued, recoveries }: ParentSample,
  { packets, cells, success }: TreeLink,
  frames: number,
): 'severe' | 'mild' | undefined {
  if (silent)
    return frames >= SILENT_FRAMES && success > 1.01 * LEAST_PDR ** 2 ? 'severe' : undefined;
  // The sample that ends a silence is mostly that silence. Only a link that keeps falling silent has faded.
  if (tries === 0 || recoveries === 1) return undefined;
  const isBelow = (share: number, z: number): boolean =>
    wilsonBound(acknowledged, tries, z) < share * success;
  const pilesUp = queued >= Math.max(BACKLOG.readings, BACKLOG.frames * packets);
  const fallsShort = (cells * acknowledged) / tries < packets;
  if (pilesUp && fallsShort && isBelow(1, SEVERE_Z)) return 'severe';
  return frames >= MILD.frames && isBelow(MILD.share, MILD.z) ? 'mild' : undefined;
}

/** The links of the tree whose cells do surely worse than planned. Beacon counts alone never make one. */
export function findFades(
  site: Seen<'reports' | 'roster' | 'readings'>,
  active: StoredPlan,
  diagnosis: Diagnosis,
): FadedLink[] {
  const { reports, roster, readings } = site;
  // A store that takes nothing fills the queues, and a full node acknowledges nothing.
  if (reports.samples.size === 0 || readings.isStoreFailing) return [];
  const { periodSlots, beaconFrames } = layoutOf(active);
  const untilSlot = reports.slot + FADE_CYCLES * beaconFrames * periodSlots;
  const links = treeLinks(active);
  const fades = [...reports.samples].flatMap(([address, sample]): FadedLink[] => {
    const [child, parent] = [roster.byAddress(address), roster.byAddress(sample.address)];
    const link = child && links.get(child.id);
    if (!child || !parent || link?.parent !== parent.id) return [];
    if (sample.silent && reports.probes.has(parent.address)) return [];
    const above = reports.samples.get(parent.address);
    if (above && 2 * above.queued >= parent.capacity.queue) return [];
    const severity = severityOf(sample, link, diagnosis.framesSince(sample.slot));
    if (!severity) return [];
    const measured = sample.silent ? 0 : wilsonBound(sample.acknowledged, sample.tries, -1);
    const pdr = Math.max(LEAST_PDR, Math.sqrt(measured));
    return [
      { child: child.id, parent: parent.id, pdr, untilSlot, isSevere: severity === 'severe' },
    ];
  });
  return fades.sort((one, other) => (one.child < other.child ? -1 : 1));
}
