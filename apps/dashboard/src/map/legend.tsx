import type { VNode } from 'preact';
import { counted } from '../wording.js';
import { QUALITIES, type Scene } from './scene.js';

function Entry({ name, children }: { name: string; children: VNode }): VNode {
  return (
    <li>
      <svg
        viewBox="-10 -8 20 16"
        width={20}
        height={16}
        aria-hidden="true"
        fill="none"
        stroke-width={2}
      >
        {children}
      </svg>
      {name}
    </li>
  );
}

const LINE = 'M-10 0H10';

/** Explains what the map shows now, and nothing else. */
export function Legend({ scene }: { scene: Scene }): VNode {
  const { site, palette, layers, layout, selected, rerouted } = scene;
  const hasState = (wanted: string): boolean => site.nodes.some(({ state }) => state === wanted);
  const isSelected = selected !== undefined;
  return (
    <ul class="legend">
      <Entry name="Sink">
        <path d="M-5-5H5V5H-5Z" fill={palette.text} />
      </Entry>
      <Entry name="Cluster head">
        <path d="M0-7L7 0L0 7L-7 0Z" fill={palette.head} />
      </Entry>
      <Entry name="Node">
        <circle r={4.5} fill={palette.accent} />
      </Entry>
      {hasState('offline') && (
        <Entry name="Offline">
          <path d="M-5-5L5 5M5-5L-5 5" stroke={palette.bad} />
        </Entry>
      )}
      {hasState('unplanned') && (
        <Entry name="Not in the plan">
          <circle r={4.5} stroke={palette.warn} />
        </Entry>
      )}
      {layers.has('Tree') && (
        <Entry name="To its parent">
          <path d={LINE} stroke={palette.accent} stroke-width={2.5} />
        </Entry>
      )}
      {layers.has('Tree') && rerouted.size > 0 && (
        <Entry name="Rerouted">
          <path d={LINE} stroke={palette.accent} stroke-width={9} opacity={0.35} />
        </Entry>
      )}
      {layers.has('Clusters') && (
        <Entry name="To its cluster head">
          <path d={LINE} stroke={palette.head} stroke-width={6} opacity={0.3} />
        </Entry>
      )}
      {isSelected && (
        <Entry name="Route to the sink">
          <path d={LINE} stroke={palette.text} stroke-width={3.5} />
        </Entry>
      )}
      {(layers.has('Links') || isSelected) &&
        QUALITIES.map(({ name, color, dash }) => (
          <Entry key={name} name={name}>
            <path
              d={LINE}
              stroke={palette[color]}
              stroke-width={1.3}
              stroke-dasharray={dash.join(' ')}
            />
          </Entry>
        ))}
      {layout.inMeters && (layers.has('Uncertainty') || isSelected) && (
        <Entry name="Within, 19 times in 20">
          <circle r={7} stroke={palette.muted} stroke-width={1} />
        </Entry>
      )}
      {!layout.inMeters && <li>Laid out by its links, not to scale.</li>}
      {layout.setAside > 0 && site.links.length > 0 && (
        <li>
          In rows at the bottom: {counted(layout.setAside, 'node')} with no{' '}
          {layout.inMeters ? 'position' : 'link to the rest'}.
        </li>
      )}
    </ul>
  );
}
