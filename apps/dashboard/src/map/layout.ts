import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SiteMap } from '../api/types.js';
import { boundsOf, spacingOf, type Point } from './camera.js';
import { layOutGraph } from './graph-layout.js';

type Points = readonly (Point | undefined)[];

export interface Layout {
  /** One for each node. */
  readonly points: readonly Point[];
  readonly inMeters: boolean;
  /** The nodes that have no place of their own, and stand in rows below the others. */
  readonly setAside: number;
}

function complete(partial: Points, inMeters: boolean): Layout {
  const placed = partial.filter((point) => point !== undefined);
  const setAside = partial.length - placed.length;
  const { left, right, bottom } = boundsOf(placed);
  const step = placed.length > 0 ? spacingOf(placed) : 1;
  const columns = Math.ceil(Math.max((right - left) / step, Math.sqrt(1.5 * setAside)));
  let seat = -1;
  const points = partial.map((point) => {
    if (point) return point;
    seat++;
    return {
      x: left + step * (seat % columns),
      y: bottom - step * (1.5 + Math.floor(seat / columns)),
    };
  });
  return { points, inMeters, setAside };
}

/** Positions are worth showing once most nodes have one. */
export function hasPositions({ nodes }: SiteMap): boolean {
  return nodes.filter(({ position }) => position).length > nodes.length / 2;
}

/** The graph is laid out anew only when the nodes that have links change, so the picture holds still. */
function shapeOf({ nodes, links }: SiteMap): string {
  const linked = new Set<number>();
  for (const [one, other] of links) linked.add(one).add(other);
  return JSON.stringify(nodes.filter((_, at) => linked.has(at)).map(({ id }) => id));
}

/** Outlives the map, for the visitor who comes back to it. */
let lastGraph: { shape: string; points: ReadonlyMap<string, Point | undefined> } | undefined;

/** Undefined while the first graph layout is worked out. */
export function useLayout(site: SiteMap, inMeters: boolean): Layout | undefined {
  const [graph, setGraph] = useState(lastGraph);
  const shape = useMemo(() => (inMeters ? undefined : shapeOf(site)), [site, inMeters]);
  useEffect(() => {
    if (shape === undefined || shape === graph?.shape) return undefined;
    const leaving = new AbortController();
    void layOutGraph(site, leaving.signal).then((points) => {
      if (leaving.signal.aborted) return;
      lastGraph = { shape, points: new Map(site.nodes.map(({ id }, at) => [id, points[at]])) };
      setGraph(lastGraph);
    });
    return () => leaving.abort();
  }, [shape]);
  return useMemo(() => {
    if (inMeters)
      return complete(
        site.nodes.map(({ position }) => position),
        true,
      );
    return (
      graph &&
      complete(
        site.nodes.map(({ id }) => graph.points.get(id)),
        false,
      )
    );
  }, [site, graph, inMeters]);
}
