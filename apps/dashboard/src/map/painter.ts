import { Camera, spacingOf, type Point } from './camera.js';
import { paintClusters, paintLinks, paintSelection, paintTree } from './paint-lines.js';
import { paintLabels, paintNodes, paintScale, paintUncertainty } from './paint-nodes.js';
import type { Frame, Scene } from './scene.js';

/** With more links and nodes than this, a moving map shows only its tree and nodes. */
const HEAVY_ITEMS = 1500;
const SETTLE_MS = 180;
const REACH_PX = 18;

function paint(frame: Frame, isBrief: boolean): void {
  const { site, layers, layout, selected } = frame;
  const showsErrors = layout.inMeters && layers.has('Uncertainty');
  if (showsErrors && !isBrief) paintUncertainty(frame, site.nodes, 0.22);
  if (layers.has('Links') && !isBrief) paintLinks(frame);
  if (layers.has('Clusters') && !isBrief) paintClusters(frame);
  if (layers.has('Tree')) paintTree(frame);
  if (selected !== undefined) {
    if (layout.inMeters) paintUncertainty(frame, [site.nodes[selected]], 0.8);
    paintSelection(frame, selected);
  }
  paintNodes(frame);
  paintLabels(frame);
  if (layout.inMeters) paintScale(frame);
}

/** Keeps a canvas in step with a scene and a camera, painting at most once a frame. */
export class Painter {
  readonly camera = new Camera();
  private scene?: Scene;
  private spots: readonly Point[] = [];
  private request = 0;
  private settling = 0;
  private readonly resizing = new ResizeObserver(() => this.repaint());

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.resizing.observe(canvas);
  }

  show(scene: Scene): void {
    const former = this.scene;
    this.scene = scene;
    if (scene.layout.inMeters !== former?.layout.inMeters) this.camera.isMoved = false;
    const point = scene.selected === undefined ? undefined : scene.layout.points[scene.selected];
    const isNews = scene.selected !== former?.selected && this.camera.isMoved;
    if (point && isNews && !this.camera.shows(this.camera.toScreen(point)))
      this.camera.centerOn(point);
    this.repaint();
  }

  move(change: (camera: Camera) => void): void {
    change(this.camera);
    clearTimeout(this.settling);
    this.settling = window.setTimeout(() => {
      this.settling = 0;
      this.repaint();
    }, SETTLE_MS);
    this.repaint();
  }

  /** Keeps the selected node where it is, if it is in view. */
  zoom(factor: number): void {
    const spot = this.spots[this.scene?.selected ?? -1] as Point | undefined;
    this.move((camera) => camera.zoom(factor, spot && camera.shows(spot) ? spot : undefined));
  }

  fit(): void {
    this.camera.isMoved = false;
    this.repaint();
  }

  /** The id of the node nearest a pixel, if one is within reach. */
  nodeAt({ x, y }: Point): string | undefined {
    let [nearest, least] = [-1, REACH_PX];
    this.spots.forEach((spot, node) => {
      const distance = Math.hypot(spot.x - x, spot.y - y);
      if (distance < least) [nearest, least] = [node, distance];
    });
    return this.scene?.site.nodes[nearest]?.id;
  }

  close(): void {
    this.resizing.disconnect();
    clearTimeout(this.settling);
    cancelAnimationFrame(this.request);
  }

  private repaint(): void {
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      if (this.scene) this.paintNow(this.scene);
    });
  }

  private paintNow(scene: Scene): void {
    const { canvas, camera } = this;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    const [width, height] = [camera.width, camera.height].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, camera.width, camera.height);
    const { points } = scene.layout;
    if (!camera.isMoved) camera.fit(points);
    this.spots = points.map((point) => camera.toScreen(point));
    const spacing = spacingOf(points) * camera.scale;
    const isHeavy = scene.site.links.length + points.length > HEAVY_ITEMS;
    paint({ ...scene, pen, camera, spots: this.spots, spacing }, isHeavy && this.settling !== 0);
  }
}
