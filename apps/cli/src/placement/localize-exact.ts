import type { EmbedAlgorithm, EmbedOptions } from '@motewise/localization';
import type { Network } from '@motewise/radio';
import { EXIT } from '../command/exit-codes.js';
import { printWarning, type Result } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { withDegrees } from './localize-degrees.js';
import { positionRows } from './localize-text.js';

export const EMBED_ALGORITHMS: readonly EmbedAlgorithm[] = [
  'complete',
  'chordal',
  'cycle',
  'dominating-clique',
  'connected-dominating-set',
  'connected-vertex-cover',
  'two-tree',
  'join',
];

/** Runs an exact algorithm. Ranges that have no embedding are a failed check. */
export async function embedResult(
  network: Network,
  algorithm: EmbedAlgorithm,
  options: EmbedOptions,
): Promise<Result> {
  const { embed } = await import('@motewise/localization');
  const { createUnprojection, localizationSvg } = await import('@motewise/formats');
  const found = embed(network, algorithm, options);
  const { links, nodes } = network;
  if (!found.embeddable) {
    process.exitCode = EXIT.checkFailed;
    const hint = 'Rounded ranges need --tolerance, and noisy ones the default algorithm.';
    return {
      json: { algorithm, ...found, positions: {}, unlocalized: nodes.map(({ id }) => id) },
      text: () => `${formatTable([[`No embedding: ${found.reason}.`]])}\n${hint}`,
      svg: () =>
        localizationSvg({
          title: `No embedding in ${found.dimensions}-D`,
          positions: {},
          anchors: [],
          links,
        }),
    };
  }
  const anchors = nodes.filter(({ x }) => x !== undefined).map(({ id }) => id);
  if (anchors.length > 0 && !found.anchored)
    printWarning('this embedding does not meet the anchors, so it has a frame of its own');
  if (algorithm !== 'complete') printWarning('this is one embedding, and others may fit as well');
  const toDegrees = found.anchored ? createUnprojection(nodes) : undefined;
  const places = toDegrees ? withDegrees(found.positions, toDegrees) : found.positions;
  const positions = Object.fromEntries(
    Object.entries(places).map(([id, point]) => [id, { ...point, errorM: 0 }]),
  );
  const title = `An embedding of ${nodes.length} nodes in ${found.dimensions}-D`;
  const summary = [[title], ...(found.core ? [[`Core: ${formatList(found.core)}`]] : [])];
  return {
    json: { algorithm, ...found, positions, unlocalized: [] },
    text: () => `${formatTable(summary)}${positionRows(Object.entries(places))}`,
    svg: () => localizationSvg({ title, positions, anchors: found.anchored ? anchors : [], links }),
  };
}
