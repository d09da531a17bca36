import type { Pair } from '../mesh.js';
import type { Survey } from '../survey.js';
import { linkName, pairQuality } from '../words.js';
import { markup, type Html } from './html.js';
import { drawLabels, share } from './labels.js';
import type { Layout } from './layout.js';

export interface Scene {
  readonly survey: Survey;
  readonly pairs: readonly Pair[];
  readonly critical: ReadonlySet<number>;
  /** They work, though the data has no route for them. */
  readonly unmapped: ReadonlySet<number>;
  /** Labelled first. */
  readonly featured: readonly number[];
}

/** In the order of drawing, so that the last lie on top. */
const LINES = {
  dead: 'not working',
  spare: 'spare link',
  wired: 'cable or VPN',
  route: 'good link in use',
  'one-way': 'one-way',
  weak: 'weak link in use',
};
const DOTS = {
  offline: 'offline',
  node: 'node',
  leaf: 'end device',
  unmapped: 'working, link not in the scan',
  lost: 'cut off',
  critical: 'single point of failure',
  gateway: 'gateway',
};
const RADII = {
  offline: 2.5,
  node: 3.5,
  leaf: 3.5,
  unmapped: 3.5,
  lost: 4,
  critical: 5,
  gateway: 6,
};
/** Past this many links, each would be a tooltip that nobody can point at. */
const MAX_TITLED_LINES = 2000;

function lineKind({ loads }: Survey, pair: Pair): keyof typeof LINES {
  if (pair.state !== 'good' && pair.state !== 'weak') return pair.state;
  if (!loads.has(pair)) return 'spare';
  return pair.state === 'good' ? 'route' : 'weak';
}

function dotKind({ survey, critical, unmapped }: Scene, node: number): keyof typeof DOTS {
  const { nodes, costs, gateways } = survey;
  if (nodes[node].offline) return 'offline';
  if (costs[node] === 0) return 'gateway';
  if (unmapped.has(node)) return 'unmapped';
  if (costs[node] === Infinity && gateways.length > 0) return 'lost';
  return critical.has(node) ? 'critical' : nodes[node].role === 'leaf' ? 'leaf' : 'node';
}

function drawLines({ survey, pairs }: Scene, { spots }: Layout, kind: string): Html[] {
  return pairs.flatMap((pair) => {
    const [from, to] = [spots.get(pair.a), spots.get(pair.b)];
    if (!from || !to || lineKind(survey, pair) !== kind) return [];
    const title =
      pairs.length <= MAX_TITLED_LINES &&
      markup`<title>${linkName(survey, pair)}: ${pairQuality(pair)}</title>`;
    return markup`<line x1="${share(from.x)}" y1="${share(from.y)}" x2="${share(to.x)}" y2="${share(to.y)}">${title}</line>`;
  });
}

/** One drawing with its legend. In the `isMain` one, each node is the target of a link `#n` and its index. */
export function drawFigure(scene: Scene, layout: Layout, caption: string, isMain: boolean): Html {
  const { survey } = scene;
  const { spots, aspect } = layout;
  const scale = spots.size > 1000 ? 0.45 : spots.size > 40 ? 1 : 1.4;
  const lines = Object.entries(LINES).map(([kind, meaning]) => ({
    ...{ kind, meaning, shapes: drawLines(scene, layout, kind) },
    sample: markup`<line x1="0" y1="7" x2="20" y2="7"/>`,
  }));
  const dots = (Object.keys(DOTS) as (keyof typeof DOTS)[]).map((kind) => ({
    kind,
    meaning: kind === 'gateway' && survey.isGatewayAssumed ? 'assumed gateway' : DOTS[kind],
    sample: markup`<circle cx="10" cy="7" r="${RADII[kind] + 0.5}"/>`,
    shapes: [...spots]
      .filter(([node]) => dotKind(scene, node) === kind)
      .map(
        ([node, { x, y }]) =>
          markup`<circle${isMain && markup` id="n${node}"`} cx="${share(x)}" cy="${share(y)}" r="${(RADII[kind] * (kind === 'gateway' ? 1 : scale)).toFixed(1)}"><title>${survey.names[node]}</title></circle>`,
      ),
  }));
  const layers = [...lines, ...dots].filter(({ shapes }) => shapes.length > 0);
  return markup`<figure>
<ul class="legend">${layers.toReversed().map(({ kind, meaning, sample }) => markup`<li><svg width="20" height="14" class="${kind}" aria-hidden="true">${sample}</svg> ${meaning}</li>`)}</ul>
<input type="checkbox" id="zoom-${isMain ? 1 : 2}"><label for="zoom-${isMain ? 1 : 2}"> Zoom in, and scroll</label>
<div class="frame"><svg class="map" style="aspect-ratio:${aspect.toFixed(3)}" role="img" aria-label="${caption}">
${layers.map(({ kind, shapes }) => markup`<g class="${kind}">${shapes}</g>`)}
${drawLabels(layout, survey.names, scene.featured, [...spots.keys()])}
</svg></div><figcaption>${caption}</figcaption></figure>`;
}
