import type { Site } from '../api/site.js';
import type { Palette } from '../parts/theme.js';
import type { Camera, Point } from './camera.js';
import type { Layout } from './layout.js';

export const LAYERS = ['Tree', 'Links', 'Clusters', 'Uncertainty'] as const;
export type Layer = (typeof LAYERS)[number];

/** Each has a dash as well as a color. */
export const QUALITIES = [
  { name: 'Good link, from 90%', least: 90, color: 'good', dash: [] },
  { name: 'Fair, from 50%', least: 50, color: 'warn', dash: [6, 4] },
  { name: 'Weak', least: 0, color: 'bad', dash: [2, 4] },
] as const;

export const qualityOf = (percent: number): number =>
  QUALITIES.findIndex(({ least }) => percent >= least);

export interface Scene {
  readonly site: Site;
  readonly layout: Layout;
  readonly layers: ReadonlySet<Layer>;
  readonly palette: Palette;
  readonly selected?: number;
  /** The nodes that the last change of plan gave another parent. */
  readonly rerouted: ReadonlySet<string>;
}

/** One painting of a scene. */
export interface Frame extends Scene {
  readonly pen: CanvasRenderingContext2D;
  readonly camera: Camera;
  /** Where each node is, in pixels. */
  readonly spots: readonly Point[];
  /** About the distance between adjacent nodes, in pixels. */
  readonly spacing: number;
}

export const radiusOf = ({ spacing }: Frame): number => Math.min(6.5, Math.max(1.6, spacing / 7));
