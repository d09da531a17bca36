import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { moveTo } from '../place.js';
import { addGestures, ZOOM_STEP } from './gestures.js';
import { Painter } from './painter.js';
import type { Scene } from './scene.js';

const HELP =
  'Map of the site. Arrow keys pan, plus and minus zoom, and 0 shows all. The Nodes page lists the same as a table.';

export function MapCanvas({ scene }: { scene: Scene }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<Painter | undefined>(undefined);
  useLayoutEffect(() => {
    if (!canvas.current) return undefined;
    const made = (painter.current = new Painter(canvas.current));
    addGestures(canvas.current, made, (node) => moveTo('map', { node }));
    return () => made.close();
  }, []);
  const { site, layout, layers, palette, selected, rerouted } = scene;
  useLayoutEffect(
    () => painter.current?.show(scene),
    [site, layout, layers, palette, selected, rerouted],
  );
  const zoom = (factor: number) => (): void => painter.current?.zoom(factor);
  return (
    <div class="map-area">
      <canvas ref={canvas} tabIndex={0} role="application" aria-label={HELP} />
      <div class="zoom">
        <button class="icon" aria-label="Zoom in" onClick={zoom(ZOOM_STEP)}>
          +
        </button>
        <button class="icon" aria-label="Zoom out" onClick={zoom(1 / ZOOM_STEP)}>
          −
        </button>
        <button class="icon fit" aria-label="Fit all nodes" onClick={() => painter.current?.fit()}>
          Fit
        </button>
      </div>
    </div>
  );
}
