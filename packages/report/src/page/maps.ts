import { missedByScan } from '../last-seen.js';
import { isPlaced } from '@motewise/radio';
import { findDependents } from '../dependents.js';
import type { Pair } from '../mesh.js';
import type { Survey } from '../survey.js';
import { count, length } from '../words.js';
import { drawFigure, type Scene } from './figure.js';
import { markup, type Html } from './html.js';
import { layOutDiagram, layOutMap, showsLinks } from './layout.js';

/** With more links than this for each node, a drawing of them all is a blot. */
const MAX_LINKS_PER_NODE = 4;
const MAX_LINKS = 20_000;

function mainPairs({ loads, online, costs, pairsAt }: Survey): Pair[] {
  const heard = ({ there, back }: Pair): number => there.pdr + (back?.pdr ?? 0);
  const stranded = online
    .filter((node) => costs[node] === Infinity)
    .flatMap((node) => pairsAt[node].toSorted((a, b) => heard(b) - heard(a)).slice(0, 1));
  return [...new Set([...loads.keys(), ...stranded])];
}

function sceneOf(survey: Survey, featured: readonly number[]): Scene {
  const { pairs, nodes, order } = survey;
  const { counts } = findDependents(survey);
  const isSparse =
    pairs.length <= Math.min(MAX_LINKS, Math.max(60, MAX_LINKS_PER_NODE * nodes.length));
  const critical = new Set(order.filter((node) => counts[node] > 0));
  return {
    survey,
    pairs: isSparse ? pairs : mainPairs(survey),
    critical,
    unmapped: new Set(missedByScan(survey)),
    featured,
  };
}

/** The drawings, and the nodes that the first one shows. A map comes first only if its links can be seen. */
export function drawMaps(
  survey: Survey,
  featured: readonly number[],
): { html: Html; shown: ReadonlySet<number> } {
  const scene = sceneOf(survey, featured);
  const total = survey.nodes.length;
  const map = layOutMap(survey);
  const isMapEnough = map !== undefined && showsLinks(map, scene.pairs);
  const diagram = isMapEnough ? undefined : layOutDiagram(survey, scene.pairs);
  const isMapMain = !diagram || (map?.spots.size ?? 0) > 2 * diagram.spots.size;
  const thinned =
    scene.pairs.length < survey.pairs.length
      ? ' Only the links of best routes are drawn, and the best link of any node without one.'
      : '';
  const figures: Html[] = [];
  if (map) {
    const placed = survey.nodes.filter(isPlaced).length;
    const missing = [
      placed < total && `${count(total - placed, 'node')} without a position`,
      map.spots.size < placed && `${count(placed - map.spots.size, 'node')} far from the others`,
    ].filter(Boolean);
    const omitted = missing.length > 0 ? ` Not shown: ${missing.join(', and ')}.` : '';
    figures.push(
      drawFigure(
        scene,
        map,
        `Where the nodes are, seen from above, ${length(map.width)} across.${omitted}${thinned}`,
        isMapMain,
      ),
    );
  }
  if (diagram) {
    const left = total - diagram.spots.size;
    const why =
      survey.online.length > diagram.spots.size + survey.gateways.length
        ? 'the farthest from a gateway among them'
        : 'offline, or gateways without links';
    const omitted = left > 0 ? ` Not shown: ${count(left, 'node')}, ${why}.` : '';
    const caption = `Who is linked to whom. Places and distances here mean nothing.${omitted}${thinned}`;
    figures.splice(isMapMain ? 1 : 0, 0, drawFigure(scene, diagram, caption, !isMapMain));
  }
  const [main, other] = figures;
  const more =
    other &&
    markup`<details><summary>${isMapMain ? 'As a diagram of links' : 'On a map, by position'}</summary>${other}</details>`;
  return {
    html: markup`${main}${more}`,
    shown: new Set((isMapMain ? map : diagram)?.spots.keys()),
  };
}
