import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useLive } from '../api/live.js';
import { useResource } from '../api/resource.js';
import type { Site } from '../api/site.js';
import type { PlanDiff } from '../api/types.js';
import { NodeFinder } from '../parts/node-finder.js';
import { Choice } from '../parts/pieces.js';
import { usePalette } from '../parts/theme.js';
import { moveTo } from '../place.js';
import { hasPositions, useLayout } from './layout.js';
import { Legend } from './legend.js';
import { MapCanvas } from './map-canvas.js';
import { LAYERS, type Layer } from './scene.js';

const ARRANGEMENTS = ['Positions', 'Graph'] as const;
/** In a larger site, all links at once would hide the tree. */
const MOST_NODES_WITH_LINKS = 200;

function useRerouted(): ReadonlySet<string> {
  const { planVersion: version } = useLive().status;
  const { data } = useResource<PlanDiff>(
    version > 1 ? withQuery('plans/diff', { version }) : undefined,
  );
  return useMemo(
    () => new Set(data?.changed.filter(({ parent }) => parent).map(({ id }) => id)),
    [data],
  );
}

export function MapCard({ site, selectedId }: { site: Site; selectedId?: string }): VNode {
  const { planVersion } = useLive().status;
  const [arrangement, arrange] = useState<(typeof ARRANGEMENTS)[number]>('Positions');
  const [choices, setChoices] = useState<Partial<Record<Layer, boolean>>>({});
  const showsLinks = planVersion === 0 || site.nodes.length <= MOST_NODES_WITH_LINKS;
  const layers = useMemo(() => {
    const shown = { Tree: planVersion > 0, Links: showsLinks, ...choices };
    return new Set(LAYERS.filter((layer) => shown[layer]));
  }, [choices, showsLinks, planVersion]);
  const isLocated = hasPositions(site);
  const inMeters = isLocated && arrangement === 'Positions';
  const [layout, palette, rerouted] = [useLayout(site, inMeters), usePalette(), useRerouted()];
  const selected = selectedId === undefined ? undefined : site.byId.get(selectedId)?.index;
  const scene = layout && { site, layout, layers, palette, selected, rerouted };
  return (
    <section class="card map" aria-label="Map">
      <div class="card-head">
        <NodeFinder
          ids={[...site.byId.keys()]}
          chosen={selectedId}
          onChoose={(node) => moveTo('map', { node })}
        />
        {isLocated && (
          <Choice
            label="Arrange by"
            options={ARRANGEMENTS}
            value={arrangement}
            onChoose={arrange}
          />
        )}
        <div class="tools layers">
          {LAYERS.filter((layer) => inMeters || layer !== 'Uncertainty').map((layer) => (
            <label key={layer}>
              <input
                type="checkbox"
                checked={layers.has(layer)}
                onChange={() => setChoices({ ...choices, [layer]: !layers.has(layer) })}
              />
              {layer}
            </label>
          ))}
        </div>
      </div>
      {scene ? (
        <MapCanvas scene={scene} />
      ) : (
        <p class="map-area note loading">Laying out the graph…</p>
      )}
      {scene && <Legend scene={scene} />}
    </section>
  );
}
