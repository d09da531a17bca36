import { createBudget, createRandom, type SearchOptions } from '@motewise/core';
import type { Point } from '@motewise/geometry';
import { toNetwork, type NetworkLike, type PathLoss } from '@motewise/radio';
import { alignments } from './estimate/align.js';
import { anchorWarnings, fitWarnings } from './estimate/explain.js';
import { frameOf, type Frame } from './estimate/frame.js';
import { judge, type Judgment } from './estimate/judge.js';
import { layOut, SMALL_PART, type WantsStart } from './estimate/lay-out.js';
import { readingsOf } from './estimate/readings.js';
import { straighten } from './estimate/straighten.js';
import {
  blankLayout,
  createSurvey,
  degree,
  pointOf,
  type Layout,
  type Vector,
} from './estimate/survey.js';
import { readOptions } from './input.js';

export interface LocalizeOptions extends SearchOptions {
  /** Default: 3 where the anchors span space, else 2. */
  readonly dimensions?: 2 | 3;
  /** Find the shape from the readings alone, and lay it over the anchors. The default with fewer than two. */
  readonly relative?: boolean;
}

export interface Position extends Point {
  /** The true position is within this distance 19 times in 20. 0 for an anchor. */
  readonly errorM: number;
}

export interface Localization {
  /** The anchors, and every node that the readings put in one place. */
  readonly positions: Record<string, Position>;
  /** All other nodes. */
  readonly unlocalized: string[];
  /** For those of them that fit several places: some of the places, the best first. */
  readonly ambiguous: Record<string, Point[]>;
  /** Whether the map as a whole may be shifted, turned or mirrored. */
  readonly relative: boolean;
  readonly dimensions: number;
  /** The fitted error of the ranges, if any were used: measured = true + offset + noise. */
  readonly ranging?: { readonly offsetM: number; readonly noiseM: number };
  /** The fitted path loss, if any RSSI was used. */
  readonly pathLoss?: PathLoss;
  /** The pairs whose reading was set aside. */
  readonly outliers: [string, string][];
  readonly warnings: string[];
}

function startPolicy(options: SearchOptions, nodeCount: number): WantsStart {
  const { effort = 1, timeLimitMs } = options;
  const clock = createBudget(options, Infinity);
  return (made, size) => {
    const starts = size <= SMALL_PART ? 9 : 4;
    if (options.signal?.aborted) return false;
    if (timeLimitMs === undefined) return made < effort * starts;
    // Only the main part is worth the whole time; a step this large reads the clock.
    return clock.spend(1e6, 'restarts') && (made < starts || 2 * size > nodeCount);
  };
}

/** Takes a layout in its own frame onto the anchors that it localizes, or failing that, places. */
function overAnchors(
  layout: Layout,
  { anchors, anchorNodes, dimensions }: Frame,
  { errorsM }: Judgment,
): (point: Vector) => Vector {
  const localized = anchorNodes.filter((node) => errorsM.has(node));
  const shared =
    localized.length > 0 ? localized : anchorNodes.filter((node) => layout.placed[node]);
  if (shared.length === 0) return (point) => point;
  const [from, to] = [layout, anchors].map((each) => shared.map((node) => pointOf(each, node)));
  return alignments(from, to, dimensions)[0].move;
}

/**
 * Finds positions from the links' ranges or RSSIs. Nodes that have a position are the anchors.
 * Fits the path loss and a constant ranging offset on the way, and sets outliers aside.
 */
export function localize(network: NetworkLike, options: LocalizeOptions = {}): Localization {
  network = toNetwork(network);
  options = readOptions(options);
  const warnings: string[] = [];
  const random = createRandom(options.seed);
  const wantsStart = startPolicy(options, network.nodes.length);
  const readings = readingsOf(network, warnings);
  const frame = frameOf(network.nodes, readings, options.dimensions, warnings);
  const { anchors, anchorNodes, dimensions } = frame;
  const ids = network.nodes.map(({ id }) => id);
  const survey = createSurvey(ids, readings, dimensions);
  const linkedAnchors = anchorNodes.filter((node) => degree(survey, node) > 0).length;
  const hasWork =
    readings.length > 0 && (anchorNodes.length < ids.length || options.relative === true);
  const relative = hasWork && (options.relative === true || linkedAnchors < 2);

  const first = layOut(survey, relative ? blankLayout(anchors) : anchors, random, wantsStart);
  const scene = { survey, model: first.model, random };
  let judgment = judge(scene, first);
  const bent = hasWork && !relative ? straighten(scene, first, anchorNodes, judgment) : undefined;
  const { layout, model } = bent?.laidOut ?? first;
  if (bent) {
    judgment = judge({ ...scene, model }, bent.laidOut);
    warnings.push('the RSSIs do not follow one path loss, so the map was bent to fit the anchors');
  }
  if (hasWork)
    warnings.push(
      ...anchorWarnings(survey, frame, relative, judgment),
      ...fitWarnings(survey, model, judgment),
    );
  else if (anchorNodes.length < ids.length) warnings.push('no link has a usable range or RSSI');
  else if (ids.length > 0) warnings.push('every node has a position already');

  const move = relative ? overAnchors(layout, frame, judgment) : (point: Vector): Vector => point;
  const toPoint = ([x, y, z]: Vector): Point => (frame.hasHeights ? { x, y, z } : { x, y });
  const positions = new Map<string, Position>();
  ids.forEach((id, node) => {
    const errorM = judgment.errorsM.get(node);
    if (anchors.placed[node] && !(relative && linkedAnchors > 1)) {
      positions.set(id, { ...toPoint(pointOf(anchors, node)), errorM: 0 });
    } else if (errorM !== undefined) {
      const { point = move(pointOf(layout, node)), radiusM = 0 } = bent?.places.get(node) ?? {};
      positions.set(id, { ...toPoint(point), errorM: Math.hypot(errorM, radiusM) });
    }
  });
  const ambiguous = [...judgment.alternatives]
    .filter(([node]) => !positions.has(ids[node]))
    .map(
      ([node, others]) =>
        [ids[node], [pointOf(layout, node), ...others].map(move).map(toPoint)] as const,
    );
  const { offsetM, referenceRssiDbm, exponent, noise } = model;
  const uses = (isRssi: number): boolean => hasWork && survey.isRssi.includes(isRssi);
  return {
    positions: Object.fromEntries(positions),
    unlocalized: ids.filter((id) => !positions.has(id)),
    ambiguous: Object.fromEntries(ambiguous),
    relative,
    dimensions,
    ...(uses(0) && { ranging: { offsetM, noiseM: noise[0].sigma } }),
    ...(uses(1) && { pathLoss: { referenceRssiDbm, exponent, shadowingDb: noise[1].sigma } }),
    outliers: judgment.outliers.map(([from, to]) => [ids[from], ids[to]]),
    warnings,
  };
}
